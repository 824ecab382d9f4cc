"""Lexicon files, written and read in memory."""

from io import BytesIO

from click.testing import CliRunner

from wazn.formats import Source, merge_by_language, read_lexicons, write_lexicons
from wazn.formats.listing import forms_of
from wazn_cli.main import main


def read_all(*texts, **options):
    """The lexicons and the report. The files are called file1, file2 and so on."""
    data = (text if isinstance(text, bytes) else text.encode() for text in texts)
    return read_lexicons([Source(f"file{n}", BytesIO(one)) for n, one in enumerate(data, 1)], **options)


def read(*texts, **options):
    """The one lexicon that the files merge to."""
    (lexicon,), _ = merge_by_language(read_all(*texts, **options)[0])
    return lexicon


def written(lexicons, format="lmf", all_forms=False):
    stream = BytesIO()
    write_lexicons(lexicons, format, stream, all_forms)
    return stream.getvalue()


def forms(lexicon, lemma):
    (entry,) = (entry for entry in lexicon.entries if entry.lemma == lemma)
    return [(form.text, form.features) for form in forms_of(entry, lexicon)]


def messages(report, kind):
    return [note.message for note in report.notes if note.kind == kind]


def feats(tag="feat", /, **pairs):
    return "".join(f'<{tag} att="{name}" val="{value}"/>' for name, value in pairs.items())


def lmf(*parts, language="en"):
    content = "\n".join(parts)
    return f"<LexicalResource><Lexicon>{feats(language=language)}\n{content}\n</Lexicon></LexicalResource>"


def entry(lemma, content="", attributes="", pos="noun"):
    own = f"{feats(partOfSpeech=pos)}<Lemma>{feats(writtenForm=lemma)}</Lemma>"
    return f"<LexicalEntry {attributes}>{own}{content}</LexicalEntry>"


def wazn(*arguments, text=None, status=0):
    result = CliRunner().invoke(main, list(map(str, arguments)), input=text, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result

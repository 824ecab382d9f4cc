"""The options that fill an entry's fields."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import wraps
from typing import Any

import click

from wazn.model.features import merge_features
from wazn.v1 import lexicon_pb2 as pb


@dataclass
class Fields:
    """What the options said. None or empty leaves a field as it is."""

    root: str | None
    pattern: str | None
    paradigm: str | None
    stems: tuple[str, ...]
    forms: tuple[str, ...]
    features: str | None
    traits: tuple[str, ...]
    have_passive: bool | None
    rare: bool | None
    frequency: float | None
    definition: str | None
    translations: tuple[str, ...]
    categories: tuple[str, ...]

    def fill(self, entry: pb.Entry) -> None:
        """Stems are replaced, a form replaces those with its features, and other lists are added to."""
        for name in ("root", "pattern", "paradigm", "have_passive", "rare", "frequency"):
            if (value := getattr(self, name)) is not None:
                setattr(entry, name, value)
        entry.features = merge_features(entry.features, self.features or "")
        entry.stems[:] = self.stems or entry.stems[:]
        entry.traits[:] = list(dict.fromkeys([*entry.traits, *self.traits]))
        listed = [pb.WordForm(text=text, features=features) for text, features in map(_form, self.forms)]
        kept = [form for form in entry.forms if all(form.features != new.features for new in listed)]
        del entry.forms[:]
        entry.forms.extend(kept + listed)
        for category in map(_category, self.categories):
            if category not in entry.categories:
                entry.categories.append(category)
        sense = pb.Sense(definition=self.definition or "", equivalents=map(_equivalent, self.translations))
        if sense.ByteSize() and sense not in entry.senses:
            entry.senses.append(sense)


_OPTIONS = [
    click.option("--root", help="The radicals."),
    click.option("--pattern", help="The pattern, or a verb form's Roman numeral."),
    click.option("--paradigm", metavar="ID", help="The paradigm; '' for none."),
    click.option("--stem", "stems", multiple=True, help="Another start for the paradigm: a broken plural."),
    click.option("--form", "forms", multiple=True, metavar="FORM:FEATS", help="A listed form."),
    click.option("--features", metavar="FEATS", help="What holds for every form, such as Gender=Fem."),
    click.option("--trait", "traits", multiple=True, help="A label for the grammar, such as intransitive."),
    click.option("--passive/--no-passive", "have_passive", default=None, help="Whether a verb has one."),
    click.option("--rare/--common", default=None, help="Whether the word ranks low."),
    click.option("--frequency", type=float, help="Uses in a billion words."),
    click.option("--definition", help="What a new sense means."),
    click.option(
        "--translation",
        "translations",
        multiple=True,
        metavar="LANG:WORD[=WEIGHT]",
        help="A translation of the new sense, such as ar:ذَهَبَ.",
    ),
    click.option("--category", "categories", multiple=True, metavar="NAME=VALUE", help="Any data category."),
]


def field_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command is passed them as `given`, a `Fields`."""

    @wraps(command)
    def with_fields(**options: Any) -> None:
        command(given=Fields(*(options.pop(field.name) for field in fields(Fields))), **options)

    decorated: Callable[..., None] = with_fields
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated


def _form(text: str) -> tuple[str, str]:
    form, _, features = text.partition(":")
    return form, merge_features(features)


def _category(text: str) -> pb.Category:
    name, equals, value = text.partition("=")
    if not (name and equals):
        raise click.BadParameter(f"write {text!r} as NAME=VALUE", param_hint="--category")
    return pb.Category(name=name, value=value)


def _equivalent(text: str) -> pb.Equivalent:
    language, _, rest = text.partition(":")
    word, _, weight = rest.partition("=")
    try:
        if language and word:
            return pb.Equivalent(language=language.strip(), text=word.strip(), weight=float(weight or 1))
    except ValueError:
        pass
    raise click.BadParameter(f"write {text!r} as LANG:WORD or LANG:WORD=WEIGHT", param_hint="--translation")

"""Edits, their checks, and undo."""

import unicodedata

import pytest

from tests.lexicon.calls import PLURAL, noun
from wazn import errors
from wazn.v1 import lexicon_pb2 as pb

TOO_SHORT = {"id": "cut", "cells": [{"operations": [{"operator": "removeAfter", "count": 5}]}]}


def test_an_entry_is_in_force_once_it_is_acknowledged(lexicon):
    assert not lexicon.readings("wablogshu")
    reply = lexicon.Edit(changes=[{"create_entry": noun("blog")}])
    assert (reply.lexicon_revision, reply.ids) == (1, ["blog:NOUN"])
    assert lexicon.readings("wablogshu") == {("blog", "user")}
    assert lexicon.forms("blog") == ["blog", "blogs"]
    assert lexicon.keeper.catalog.revision == 1


def test_reading_makes_no_files(lexicon, tmp_path):
    assert lexicon.ids(lemma="box") == ["box:NOUN"]
    assert not lexicon.ListRevisions().revisions
    assert not (tmp_path / "data").exists()


def test_an_entry_comes_back_as_it_was_given(lexicon, start):
    notes = [{"name": "origin", "value": " <b>&\0", "children": [{"name": "year", "value": "1999"}]}]
    entry = pb.Entry(
        id="post",
        lemma="post",
        pos="VERB",
        root="pst",
        pattern="CoCC",
        paradigm="verb",
        stems=["pest"],
        forms=[{"text": "past", "features": "Tense=Past|Voice=Act", "usage": "rare", "categories": notes}],
        features="Aspect=Perf",
        traits=["transitive"],
        have_passive=False,
        rare=True,
        frequency=0.1,
        relations=[{"kind": "synonym", "target": "walk:VERB"}],
        senses=[
            {
                "id": "s1",
                "definition": "to publish",
                "examples": ["I post"],
                "equivalents": [{"language": "fr", "text": "publier", "weight": w} for w in (1.0, 0.0, 0.3)],
                "predicate": {"label": "publish", "arguments": [{"role": "agent", "link": "subject"}]},
            }
        ],
        frames=[{"label": "svo", "arguments": [{"role": "subject", "constituent": "NP"}]}],
        categories=notes,
    )
    lexicon.add(entry)
    assert start().GetEntry(id="post").record == pb.EntryRecord(entry=entry, origin=pb.ORIGIN_USER, version=1)


def test_text_is_stored_in_nfc_without_what_was_pasted_around_it(lexicon):
    lexicon.add(
        noun(unicodedata.normalize("NFD", " café\u200f "), pos="noun", features="Number=Sing|Case=Nom")
    )
    entry = lexicon.GetEntry(id="café:NOUN").record.entry
    assert (entry.lemma, entry.features, entry.have_passive) == ("café", "Case=Nom|Number=Sing", True)


def test_a_stock_entry_is_overridden_hidden_and_brought_back(lexicon):
    def state():
        record = lexicon.GetEntry(id="box:NOUN").record
        return record.origin, record.version, lexicon.forms("box"), lexicon.readings("box")

    assert state() == (pb.ORIGIN_STOCK, 0, ["box", "boxs"], {("box", "lexicon")})
    lexicon.edit({"create_paradigm": PLURAL}, {"update_entry": noun("box", "plural")})
    assert state() == (pb.ORIGIN_OVERRIDE, 1, ["box", "boxen"], {("box", "user")})
    lexicon.edit({"delete_entry": "box:NOUN", "version": 1})
    assert state() == (pb.ORIGIN_HIDDEN, 2, [], set())
    lexicon.edit({"reset_entry": "box:NOUN", "version": 2})
    assert state() == (pb.ORIGIN_STOCK, 3, ["box", "boxs"], {("box", "lexicon")})


def test_of_two_changes_to_one_version_the_second_fails(lexicon, start):
    other, version = start(), lexicon.add(noun("blog"))
    other.edit({"update_entry": noun("blog", rare=True), "version": version})
    with pytest.raises(errors.ConflictError, match="is at version 2, and the change was made to version 1"):
        lexicon.edit({"delete_entry": "blog:NOUN", "version": version})
    assert lexicon.GetEntry(id="blog:NOUN").record.entry.rare
    lexicon.edit({"delete_entry": "blog:NOUN", "force": True})
    assert other.ids(lemma="blog") == []


def test_a_change_to_a_paradigm_reaches_its_entries(lexicon):
    lexicon.edit({"create_entry": noun("ox", "plural")}, {"create_paradigm": PLURAL})
    lexicon.edit({"update_paradigm": {**PLURAL, "cells": PLURAL["cells"][1:]}, "version": 1})
    assert lexicon.forms("ox") == ["oxen"]


def test_a_change_that_changes_nothing_makes_no_revision(lexicon):
    lexicon.edit({"create_paradigm": PLURAL})
    stock = lexicon.GetEntry(id="sala:NOUN").record.entry
    assert lexicon.edit({"create_paradigm": PLURAL}, {"update_entry": stock}) == 1


@pytest.mark.parametrize(
    ("changes", "error", "cause"),
    [
        (
            [{"create_paradigm": TOO_SHORT}, {"create_entry": noun("ab", "cut")}],
            errors.ProgramError,
            "ab.*cut.*removeAfter",
        ),
        (
            [{"update_paradigm": {**TOO_SHORT, "id": "plural"}, "version": 1}],
            errors.ProgramError,
            "inflect ox",
        ),
        ([{"create_entry": noun("ab", "broken")}], errors.ProgramError, "starts from stem 1"),
        ([{"create_entry": noun("ab", "none")}], errors.InvalidInputError, "paradigm 'none', which does not"),
        (
            [{"create_entry": noun("ab", relations=[{"target": "no"}])}],
            errors.InvalidInputError,
            "links to 'no'",
        ),
        ([{"delete_paradigm": "plural", "version": 1}], errors.ConflictError, "in use by 'ox:NOUN'"),
        ([{"delete_entry": "ox:NOUN", "version": 1}], errors.ConflictError, "'cow:NOUN' links to it"),
        ([{"delete_paradigm": "noun"}], errors.ConflictError, "stock paradigm"),
        ([{"create_paradigm": {**PLURAL, "id": "noun"}}], errors.ConflictError, "exists"),
        ([{"create_entry": noun("box")}], errors.ConflictError, "change 2: entry 'box:NOUN' exists"),
        ([{"update_entry": noun("ab")}], errors.NotFoundError, "no entry with the id 'ab:NOUN'"),
        ([{"reset_entry": "ox:NOUN", "version": 1}], errors.ConflictError, "no stock one"),
        ([{"create_entry": noun(" ")}], errors.InvalidInputError, "the lemma is empty"),
        ([{"create_entry": noun("a\0b")}], errors.InvalidInputError, "control character"),
        ([{"create_entry": noun("a" * 161)}], errors.InvalidInputError, "limit is 160"),
        ([{"create_entry": noun("ab", pos="NOM")}], errors.InvalidInputError, "unknown part of speech"),
        ([{"create_entry": noun("ab", features="Plur")}], errors.UnknownFeatureError, "Name=Value"),
        ([{"create_entry": noun("ab", frequency=float("nan"))}], errors.InvalidInputError, "frequency"),
        ([{"create_entry": noun("ab", senses=[{"definition": "é" * 600_000}])}], errors.LimitError, "bytes"),
        (
            [{"create_paradigm": {"id": "p", "cells": [{"operations": [{"operator": "cut"}]}]}}],
            errors.InvalidInputError,
            "addBefore",
        ),
        (
            [{"create_paradigm": {"id": "p", "cells": [{"operations": [{"operator": "add"}]}]}}],
            errors.ProgramError,
            "count from 1",
        ),
        ([{}], errors.InvalidInputError, "needs an action"),
        ([{}] * 10_000, errors.LimitError, "10,000"),
    ],
)
def test_a_bad_batch_is_refused_with_its_cause_and_changes_nothing(lexicon, changes, error, cause):
    cow = noun("cow", relations=[{"kind": "see", "target": "ox:NOUN"}])
    lexicon.edit({"create_paradigm": PLURAL}, {"create_entry": noun("ox", "plural")}, {"create_entry": cow})
    with pytest.raises(error, match=cause):
        lexicon.edit({"create_entry": noun("good")}, *changes)
    assert lexicon.ids(origin=pb.ORIGIN_USER) == ["cow:NOUN", "ox:NOUN"]
    assert (lexicon.forms("ox"), lexicon.ListLanguages().lexicon_revision) == (["ox", "oxen"], 1)


def test_a_language_is_started_only_on_request(lexicon):
    word = {"create_entry": {"lemma": "Haus", "pos": "NOUN"}}
    with pytest.raises(errors.UnknownLanguageError):
        lexicon.edit(word, language="de")
    with pytest.raises(errors.InvalidInputError, match="not a language tag"):
        lexicon.edit(word, language="auto", create_language=True)
    lexicon.edit(word, language="DE", create_language=True)
    assert lexicon.ListLanguages().languages[-1] == pb.LanguageSummary(
        language="de", installed=True, user_entries=1
    )
    lexicon.Undo()
    assert "de" not in [one.language for one in lexicon.ListLanguages().languages]


def test_undo_walks_back_and_an_undo_can_be_undone(lexicon):
    lexicon.add(noun("blog"))
    lexicon.edit({"delete_entry": "box:NOUN"}, note="not here")
    assert [lexicon.Undo().undone for _ in range(2)] == [2, 1]
    assert (lexicon.readings("box"), lexicon.readings("blog")) == ({("box", "lexicon")}, set())
    with pytest.raises(errors.NotFoundError, match="no edit to undo"):
        lexicon.Undo()
    lexicon.Undo(revision=4)
    assert lexicon.readings("blog") == {("blog", "user")}
    history = [(one.revision, one.undoes, one.undone_by) for one in lexicon.ListRevisions().revisions]
    assert history == [(5, 4, 0), (4, 1, 5), (3, 2, 0), (2, 0, 3), (1, 0, 0)]
    first = lexicon.ListRevisions(id="box:NOUN", page_size=1)
    (second,) = lexicon.ListRevisions(id="box:NOUN", page_token=first.next_page_token).revisions
    assert (second.note, second.changes[0].action) == ("not here", "hidden")


def test_the_history_says_what_became_of_own_and_of_stock_entries(lexicon):
    for change in (
        {"create_entry": noun("blog")},
        {"update_entry": noun("blog", rare=True)},
        {"delete_entry": "blog:NOUN"},
        {"update_entry": noun("box", rare=True)},
        {"delete_entry": "box:NOUN"},
        {"reset_entry": "box:NOUN"},
    ):
        lexicon.edit(change | {"force": True})
    actions = [one.changes[0].action for one in reversed(lexicon.ListRevisions().revisions)]
    assert actions == ["created", "updated", "deleted", "overridden", "hidden", "reset"]


def test_a_verb_is_deleted_with_the_derived_entries_that_are_its_alone(lexicon):
    def verb(lemma, *targets):
        return {"lemma": lemma, "pos": "VERB", "relations": [{"target": name} for name in targets]}

    lexicon.add(
        verb("blog", "blogging:NOUN", "posting:NOUN", "blogger:NOUN", "walking:ADJ"),
        verb("post", "posting:NOUN"),
        *(noun(lemma, features="VerbForm=Vnoun") for lemma in ("blogging", "posting")),
        noun("blogger"),
    )
    reply = lexicon.Edit(changes=[{"delete_entry": "blog:VERB", "version": 1, "with_derived": True}])
    assert (reply.ids, reply.derived_ids) == (["blog:VERB"], ["blogging:NOUN"])
    lexicon.edit({"delete_entry": "post:VERB", "version": 1})
    assert lexicon.ids(origin=pb.ORIGIN_USER) == ["blogger:NOUN", "posting:NOUN"]


def test_undo_spares_later_work(lexicon):
    lexicon.edit({"create_paradigm": PLURAL})
    lexicon.add(noun("ox", "plural"))
    lexicon.edit({"update_entry": noun("ox", "plural", rare=True), "version": 2})
    with pytest.raises(errors.ConflictError, match="revision 3 has changed entry 'ox:NOUN'"):
        lexicon.Undo(revision=2)
    with pytest.raises(errors.ConflictError, match="in use"):
        lexicon.Undo(revision=1)
    with pytest.raises(errors.NotFoundError):
        lexicon.Undo(revision=2**64 - 1)
    assert not any(one.undone_by for one in lexicon.ListRevisions().revisions)


@pytest.mark.parametrize(
    ("access", "cause"),
    [
        ({"token": "secret"}, "needs the lexicon's token"),
        ({"token": "secret", "shown": "guess"}, "is wrong"),
        ({"private": False, "shown": "any"}, "read-only"),
    ],
)
def test_writes_need_the_token(start, access, cause):
    lexicon = start(**access)
    for write in (
        lexicon.CheckAccess,
        lexicon.Edit,
        lexicon.Undo,
        lexicon.Backup,
        lambda: lexicon.upload({"a": "b"}),
    ):
        with pytest.raises(errors.AccessError, match=cause):
            write()
    assert lexicon.ids(lemma="box")
    assert start(token="secret", shown="secret", private=False).add(noun("blog")) == 1

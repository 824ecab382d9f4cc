"""The store over time: settling, upgrades, migrations, damage, backups, and a store of the first release."""

import random
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from msgspec.structs import replace

from tests import toy
from tests.lexicon.calls import PLURAL, Local, noun
from wazn import errors
from wazn.model import Cell, Lexicon, Paradigm
from wazn.model import operations as op
from wazn.store import database as store
from wazn.store import overlays
from wazn.v1 import lexicon_pb2 as pb
from wazn_lexicon import backups, settling

STORES = Path(__file__).parent / "stores"


def execute(lexicon, script):
    with closing(sqlite3.connect(lexicon.keeper.store.path)) as database:
        database.executescript(script)


def test_any_run_of_edits_and_merges_gives_the_same_words_as_a_dictionary(lexicon, monkeypatch):
    monkeypatch.setattr(overlays, "RECENT_SIZE", 2)
    chance, stock, heights = random.Random(5), ("box", "pate", "cœur"), set()
    lexicon.edit({"create_paradigm": PLURAL})
    words, ending = dict.fromkeys(stock, ("noun", "lexicon")), "en"
    for step in range(120):
        lemma, paradigm = (
            chance.choice([*stock, *(f"w{c}" for c in "bcdefghijk")]),
            chance.choice(["noun", "plural"]),
        )
        if chance.random() < 0.1:
            ending = chance.choice(["en", "im", "or"])
            plural = {"features": "Number=Plur", "operations": [{"operator": "addAfter", "text": ending}]}
            change = {"update_paradigm": {"id": "plural", "cells": [PLURAL["cells"][0], plural]}}
        elif lemma in stock and chance.random() < 0.3:
            change, words[lemma] = {"reset_entry": f"{lemma}:NOUN"}, ("noun", "lexicon")
        elif lemma in words and chance.random() < 0.4:
            change, _ = {"delete_entry": f"{lemma}:NOUN"}, words.pop(lemma)
        else:
            change = {"update_entry" if lemma in words else "create_entry": noun(lemma, paradigm)}
            words[lemma] = (paradigm, "user")
        lexicon.edit({**change, "force": True})
        if step % 19 == 0:
            settling.settle(lexicon.keeper.store)
        heights.add(len(lexicon.keeper.refresh().overlays))
        for name in (*stock, *(f"w{c}" for c in "bcdefghijk")):
            paradigm, source = words.get(name, ("", ""))
            assert lexicon.forms(name) == (
                [name, name + ("s" if paradigm == "noun" else ending)] if source else []
            )
            assert {one for one in lexicon.readings(name) if one[0] == name} == (
                {(name, source)} if source else set()
            )
    assert heights >= {1, 2, 3}


def test_an_edit_leaves_the_settled_overlay_alone_and_survives_a_merge(lexicon, monkeypatch):
    monkeypatch.setattr(overlays, "RECENT_SIZE", 1)
    lexicon.add(*(noun(f"w{letter}") for letter in "bcdef"))
    (settled,) = lexicon.keeper.refresh().overlays
    lexicon.add(noun("blog"), noun("vlog"))
    assert lexicon.keeper.refresh().overlays[0] == settled
    compile_all = overlays.compile_all
    monkeypatch.setattr(
        overlays, "compile_all", lambda contents: (compile_all(contents), lexicon.add(noun("late")))[0]
    )
    settling.settle(lexicon.keeper.store)
    assert [len(view) for view in lexicon.keeper.snapshot().overlays["xx"]] == [7, 1]
    assert lexicon.readings("lates") == {("late", "user")}


def test_large_batches_stack_up_to_a_limit_and_keep_their_overlays_through_a_merge(lexicon, monkeypatch):
    monkeypatch.setattr(overlays, "RECENT_SIZE", 1)
    monkeypatch.setattr(overlays, "MAX_OVERLAYS", 5)

    def add(stem, endings="ao"):
        lexicon.add(*(noun(stem + ending) for ending in endings))
        return [len(view) for view in lexicon.keeper.snapshot().overlays["xx"]]

    assert [add("b"), add("c")] == [[2], [2, 2]]
    compile_all = overlays.compile_all
    monkeypatch.setattr(
        overlays, "compile_all", lambda contents: (compile_all(contents), add("d"), add("f"))[0]
    )
    settling.settle(lexicon.keeper.store)
    assert [add("k"), add("h")] == [[4, 2, 2, 2], [4, 2, 2, 4]]
    assert [add("j", "o"), add("m", "o")] == [[4, 2, 2, 4, 1], [4, 2, 2, 6]]
    assert all(lexicon.forms(stem + "o") == [stem + "o", stem + "os"] for stem in "bcdfkhjm")


def test_writers_on_a_new_store_lose_nothing(start):
    writers = {letter: start() for letter in "bcdf"}
    with ThreadPoolExecutor(4) as pool:
        batches = pool.map(lambda c: [writers[c].add(noun(c + "a" * n)) for n in range(2, 7)], writers)
    assert sorted(revision for batch in batches for revision in batch) == list(range(1, 21))
    assert len(start().ids(origin=pb.ORIGIN_USER)) == 20


ADDED = Cell("Number=Dual", (op.add_after("ay"),))
OTHER = (Cell("Number=Sing", (op.add_before("a"),)), ADDED)


@pytest.mark.parametrize(
    ("later", "expected"),
    [
        (replace(toy.NOUN, id="renamed"), ["blog", "blogs"]),
        (replace(toy.NOUN, cells=(*toy.NOUN.cells, ADDED)), ["blog", "blogs", "blogay"]),
        (Paradigm("noun", OTHER), ["blog", "blogs"]),
    ],
    ids=["renamed", "corrected", "name reused"],
)
def test_an_entry_outlives_its_stock_paradigm(start, release, later, expected):
    start().add(noun("blog"))
    release(Lexicon("xx", [toy.entry("box", "NOUN", later.id)], {later.id: later}))
    upgraded = start()
    assert (
        upgraded.forms("blog") == [form.text for form in upgraded.GetEntry(id="blog:NOUN").forms] == expected
    )
    assert upgraded.edit({"update_entry": noun("blog", rare=True), "version": 1}) == 2
    table = upgraded.download(format="tsv").decode().splitlines()
    assert [row.split("\t")[0] for row in table if "blog:NOUN" in row] == expected


@pytest.mark.parametrize(
    "damage", ["DELETE FROM overlays", "UPDATE overlays SET image = substr(image, 1, 500)"]
)
def test_overlays_are_only_a_cache(lexicon, start, damage):
    lexicon.add(noun("blog"))
    execute(lexicon, damage)
    assert start().readings("blogs") == {("blog", "user")}


def test_a_migration_runs_whole_or_not_at_all(lexicon, start, tmp_path, monkeypatch):
    lexicon.add(noun("blog"))
    script = tmp_path / "0002.sql"
    monkeypatch.setattr(store, "MIGRATIONS", [*store.MIGRATIONS, script])
    script.write_text("CREATE TABLE more (a);\nCREATE TABLE items (a);\n")
    with pytest.raises(errors.StorageError, match="items already exists"):
        start()
    script.write_text("CREATE TABLE more (a);\n")
    assert start().forms("blog") == ["blog", "blogs"]
    monkeypatch.setattr(store, "MIGRATIONS", store.MIGRATIONS[:-1])
    with pytest.raises(errors.StorageError, match=r"schema version .* upgrade Wazn"):
        start()


def test_a_store_of_the_first_release_opens_with_its_entries_and_history(tmp_path):
    """The file is never written again: every later release must open it as it is."""
    shutil.copyfile(STORES / "version-1.sqlite3", tmp_path / store.FILE_NAME)
    with closing(Local(tmp_path, "de")) as german, closing(Local(tmp_path, "ar")) as arabic:
        assert german.forms("machen") == ["machen", "machte"]
        assert german.GetEntry(id="machen:VERB").record.entry.senses[0].definition == "to make"
        assert german.ids() == ["machen:VERB", "Maus:NOUN"]
        assert ("غَوْغَلَ", "user") in arabic.readings("وسيغوغلونها")
        assert arabic.GetEntry(id="كِتَاب:NOUN").record.entry.senses[0].equivalents[0].text == "livre"
        assert not arabic.forms("اِسْتَكْتَبَ")
        history = [(one.revision, one.undone_by) for one in arabic.ListRevisions(language="").revisions]
        assert history == [(6, 0), (5, 6), (4, 0), (3, 0), (2, 0), (1, 0)]
        assert arabic.Undo().undone == 4
        assert arabic.forms("اِسْتَكْتَبَ")


def test_what_is_not_a_store_is_left_untouched(start, tmp_path):
    path = tmp_path / store.FILE_NAME
    with closing(sqlite3.connect(path)) as database:
        database.execute("CREATE TABLE accounts (name)")
    for content, cause in ((path.read_bytes(), "another program"), (b"words " * 100, "restore a backup")):
        path.write_bytes(content)
        with pytest.raises(errors.StorageError, match=cause):
            start(tmp_path)
        assert path.read_bytes() == content
    with pytest.raises(errors.StorageError, match="folder"):
        start(path / "inside").add(noun("blog"))


def test_a_backup_restores_entries_and_history(lexicon, start, tmp_path):
    lexicon.add(noun("blog"))
    lexicon.edit({"delete_entry": "box:NOUN"})
    (backup := tmp_path / "backup").write_bytes(lexicon.download("Backup"))
    lexicon.add(noun("later"))
    with pytest.raises(errors.ConflictError, match="--force"):
        backups.restore(lexicon.keeper.store, backup)
    fresh = start(tmp_path / "fresh")
    for restored, revision in ((fresh, 3), (lexicon, 4)):
        assert backups.restore(restored.keeper.store, backup, force=True) == revision
        assert restored.ids(origin=pb.ORIGIN_USER) == ["blog:NOUN"]
        assert (restored.forms("blog"), restored.forms("box")) == (["blog", "blogs"], [])
        assert restored.Undo().undone == 2
        assert not list(restored.keeper.store.folder.glob("scratch*"))


@pytest.mark.parametrize("spoil", [lambda data: b"", lambda data: data[:9000], lambda data: b"<xml/>" * 99])
def test_a_bad_backup_replaces_nothing(lexicon, tmp_path, spoil):
    lexicon.add(noun("blog"))
    (backup := tmp_path / "backup").write_bytes(spoil(lexicon.download("Backup")))
    with pytest.raises(errors.InvalidInputError, match="not a backup"):
        backups.restore(lexicon.keeper.store, backup, force=True)
    assert lexicon.ids(origin=pb.ORIGIN_USER) == ["blog:NOUN"]

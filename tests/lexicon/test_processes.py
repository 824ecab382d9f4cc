"""Real servers and a real Redis: replication, and what survives when each part fails."""

import random
import sqlite3
import threading
from contextlib import ExitStack, closing, contextmanager
from itertools import count

import psutil
import pytest
import redis

from tests.lexicon.calls import Local, Remote, noun
from tests.servers import redis_server, serve, wait_until
from wazn import errors
from wazn.store.database import FILE_NAME
from wazn.store.overlays import RECENT_SIZE
from wazn.v1 import analyzer_pb2
from wazn.v1 import lexicon_pb2 as pb
from wazn_runtime.cache import REVISION_KEY, overlay_key


def word(number):
    return "w" + "".join("abcdefghij"[int(digit)] for digit in str(number))


@contextmanager
def running(name, language="zz", **flags):
    """A server that opens no stock language until it is asked to, and calls to it."""
    with serve(name, preload="", **flags) as server, Remote(server, language) as calls:
        yield server, calls


@contextmanager
def calling(ask):
    """Call `ask` without a pause while the block runs, and fail if it ever does."""
    stop, failures, calls = threading.Event(), [], count()

    def run():
        while not stop.wait(0.01):
            try:
                ask()
                next(calls)
            except Exception as error:
                failures.append(error)

    (thread := threading.Thread(target=run)).start()
    try:
        yield
    finally:
        stop.set()
        thread.join()
    assert not failures and next(calls) > 0


@pytest.mark.parametrize("through", ["redis", "lexicon"])
def test_an_added_verb_reaches_two_replicas(tmp_path, through):
    with ExitStack() as stack:
        url = stack.enter_context(redis_server()).url if through == "redis" else None
        server, lexicon = stack.enter_context(running("lexicon", "ar", data=tmp_path, redis=url))
        source = {through: url or server.address}
        _, analyzer = stack.enter_context(running("analyzer", "ar", **source))
        _, generator = stack.enter_context(running("generator", "ar", **source))
        assert not analyzer.readings("وسيغوغلونها")
        lexicon.take(lemma="غوغل", like="دَحْرَجَ")
        wait_until(lambda: ("غَوْغَلَ", "user") in analyzer.readings("وسيغوغلونها"))
        wanted = "Aspect=Perf|Number=Plur|Person=1|Voice=Act"
        assert wait_until(lambda: generator.forms("غوغل", wanted)) == ["غَوْغَلْنَا"]
        lexicon.Undo()
        wait_until(lambda: not analyzer.readings("وسيغوغلونها") and not generator.forms("غوغل"))


def test_one_server_shows_an_edit_at_once_and_never_mixes_revisions(tmp_path):
    with (
        running(None, data=tmp_path, token="secret") as (server, reader),
        Remote(server, token="secret") as editor,
    ):
        with pytest.raises(errors.AccessError):
            reader.start_language()
        editor.start_language()
        request = analyzer_pb2.AnalyzeRequest(language="zz", texts=list(map(word, range(2, 30))) * 20)

        def check():
            reply = reader.backend.analyze(request)
            known = {one.tokens[0].text for one in reply.documents if one.tokens[0].analyses}
            assert known == ({word(reply.lexicon_revision)} if reply.lexicon_revision > 1 else set())

        with calling(check):
            for revision in range(2, 30):
                last = [{"delete_entry": f"{word(revision - 1)}:NOUN", "force": True}] * (revision > 2)
                assert editor.edit({"create_entry": noun(word(revision), "plural")}, *last) == revision
                assert reader.readings(word(revision) + "en") == {(word(revision), "user")}


def test_a_server_follows_other_processes_and_settles_its_overlays(tmp_path):
    with running(None, data=tmp_path) as (_, calls):
        calls.start_language()
        calls.add(*(noun(word(n), "plural") for n in range(2 * RECENT_SIZE)))
        with closing(Local(tmp_path, "zz")) as other:
            other.add(*(noun(word(n) + "x", "plural") for n in range(RECENT_SIZE + 1)))
        wait_until(lambda: calls.readings("waxen"))
        merged = next(one for one in calls.Watch() if len(one.overlays) == 1)
        assert merged.lexicon_revision == 3
        assert calls.readings("waxen") and calls.readings("waen")


def test_kill_9_during_writes_loses_no_acknowledged_edit_and_splits_no_batch(tmp_path):
    chance, acknowledged, batches, size = random.Random(9), set(), count(), 4

    def write(calls, started):
        for batch in batches:
            try:
                calls.add(*(noun(f"{word(batch)}x{word(n)}", "plural") for n in range(size)))
            except errors.UnavailableError:
                return
            acknowledged.add(word(batch))
            started.set()

    with running("lexicon", data=tmp_path) as (server, calls):
        calls.start_language()
        for _ in range(20):
            with Remote(server) as writer:
                started = threading.Event()
                threads = [threading.Thread(target=write, args=(writer, started)) for _ in range(2)]
                for thread in threads:
                    thread.start()
                assert started.wait(30)
                threading.Event().wait(chance.uniform(0, 0.03))
                server.kill()
                for thread in threads:
                    thread.join()
            server.start()
    with closing(Local(tmp_path, "zz")) as survivor, survivor.keeper.store.reading() as database:
        assert database.execute("PRAGMA integrity_check").fetchone() == ("ok",)
        stored = [name for (name,) in database.execute("SELECT id FROM items WHERE kind = 'entry'")]
        saved = {name.partition("x")[0] for name in stored}
        assert len(acknowledged) >= 20 and acknowledged <= saved
        assert len(stored) == size * len(saved) == survivor.GetStatistics().entries


@pytest.mark.skipif(not hasattr(psutil, "RLIMIT_FSIZE"), reason="needs a limit on another process's files")
def test_a_full_disk_gives_an_error_and_leaves_the_store_whole(tmp_path):
    with running(None, data=tmp_path) as (server, calls):
        calls.start_language()
        process = psutil.Process(server.pid)
        soft, hard = process.rlimit(psutil.RLIMIT_FSIZE)
        process.rlimit(psutil.RLIMIT_FSIZE, (400_000, hard))  # no file can grow past this
        with pytest.raises(errors.StorageError, match=r"nothing was changed.*room"):
            for failed in range(100):
                calls.add(noun(word(failed), "plural", senses=[{"definition": "x" * 9000}]))
        assert failed and calls.ids() == sorted(f"{word(n)}:NOUN" for n in range(failed))
        assert calls.readings("waen") and not calls.readings(word(failed))
        process.rlimit(psutil.RLIMIT_FSIZE, (soft, hard))
        assert calls.add(noun(word(failed), "plural")) == failed + 2
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as database:
        assert database.execute("PRAGMA integrity_check").fetchone() == ("ok",)


def test_replicas_fail_no_call_whatever_befalls_redis_and_the_lexicon(tmp_path):
    with ExitStack() as stack:
        cache = stack.enter_context(redis_server())
        client = stack.enter_context(redis.Redis.from_url(cache.url))
        server, lexicon = stack.enter_context(running("lexicon", data=tmp_path, redis=cache.url))
        lexicon.start_language()
        lexicon.add(noun("ox", "plural"))
        # The analyzer has Redis alone, so it shows that Redis heals. The generator shows the way round it.
        analyzer_server, analyzer = stack.enter_context(running("analyzer", redis=cache.url))
        _, generator = stack.enter_context(running("generator", redis=cache.url, lexicon=server.address))
        wait_until(lambda: analyzer.readings("oxen"))

        def ask():
            assert analyzer.readings("oxen") == {("ox", "user")} and generator.forms("ox") == ["ox", "oxen"]

        def fill_with_garbage():
            for key in client.scan_iter():
                client.delete(key)
                client.rpush(key, "garbage")
            client.publish(REVISION_KEY, "garbage")

        def spoil_next_overlay():
            """Its size stays right, so only a replica can notice."""
            analyzer_server.freeze()
            lexicon.add(noun("spoilt", "plural"))
            key = overlay_key(next(lexicon.Watch()).overlays[-1].digest)
            wait_until(lambda: client.exists(key))
            client.setrange(key, 200, b"garbage")
            analyzer_server.thaw()
            wait_until(lambda: analyzer.readings("spoilt"))
            assert "cannot follow redis" in analyzer_server.log()

        spoil_next_overlay()
        faults = {
            "stopped": (cache.stop, cache.start),
            "frozen": (cache.freeze, cache.thaw),
            "flushed": (client.flushall, lambda: None),
            "garbled": (fill_with_garbage, lambda: None),
        }
        with calling(ask):
            for name, (begin, end) in faults.items():
                begin()
                lexicon.add(noun(name, "plural"))
                wait_until(lambda name=name: generator.forms(name))
                end()
                wait_until(lambda name=name: analyzer.readings(name))

            client.flushall()  # and no edit follows
            wait_until(lambda: client.exists(REVISION_KEY))
            server.kill()
            with running("analyzer", redis=cache.url, lexicon=server.address) as (_, late):
                assert late.readings("garbleden") == {("garbled", "user")}

            cache.stop()
            server.start()
            with Remote(server) as again:
                again.add(noun("back", "plural"))
            wait_until(lambda: generator.forms("back"))


def test_an_upload_that_is_cut_imports_nothing(tmp_path):
    whole = b'<LexicalResource><Lexicon><LexicalEntry><Lemma><feat att="writtenForm" val="ox"/></Lemma>'
    whole += b"</LexicalEntry></Lexicon></LexicalResource>"
    with running("lexicon", data=tmp_path) as (_, calls):
        with pytest.raises(errors.InvalidInputError, match="without a request marked last"):
            calls.upload({"words.xml": whole}, last=False, language="zz")
        assert calls.ListLanguages().lexicon_revision == 0
        assert calls.upload({"words.xml": whole}, language="zz").created == 1
        assert calls.ids(origin=pb.ORIGIN_USER) == ["ox:X"]

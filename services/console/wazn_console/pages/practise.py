"""Practise: conjugation exercises."""

import random
from functools import lru_cache

from starlette.responses import Response

from wazn.errors import InvalidInputError, NotFoundError
from wazn.v1 import generator_pb2 as pb
from wazn.v1.lexicon_pb2 import GetStatisticsRequest, SearchEntriesRequest
from wazn_console.exercises import Exercise, draw, exercises, mark, tense
from wazn_console.routing import route
from wazn_console.services import Service
from wazn_console.visit import Visit

_QUESTIONS = 6
_VERBS_TRIED = 16  # some lack the tense that is wanted
_MAX_CLASSES = 40
_POOLS = (50, 200, 1000)


def practise(visit: Visit) -> Response:
    """The `seed` in the URL gives a class the same exercises. A checked sheet names its own."""
    if not visit["seed"]:
        return visit.redirect(
            "/practise", **{**visit.request.query_params, "seed": random.randrange(1, 10**6)}
        )
    chance, among = random.Random(visit["seed"]), min(visit.number("among", _POOLS[1]), _POOLS[-1])
    sheet: list[Exercise] = []
    tables: list[list[Exercise]] = []
    classes: tuple[str, ...] = ()
    with visit.reporting():
        classes = _classes(visit)
        tables = _tables(visit, _verbs(visit, among, chance))
        sheet = _answered(visit) if visit["verb0"] else draw(tables, visit["tense"], chance)[:_QUESTIONS]
        if not sheet:
            raise NotFoundError("the lexicon has no verb with such forms: choose another tense or class")
    verdicts = [
        mark(visit[f"answer{at}"], (form.form for form in one.answers))
        for at, one in enumerate(sheet)
        if visit["verb0"]
    ]
    tenses = dict.fromkeys(tense(one) for table in tables for one in table)
    return visit.render(
        "practise.html",
        sheet=sheet,
        verdicts=verdicts,
        tenses=tenses,
        classes=classes,
        pools=_POOLS,
        among=among,
    )


def _verbs(visit: Visit, among: int, chance: random.Random) -> list[str]:
    request = SearchEntriesRequest(
        language=visit.language,
        pos="VERB",
        root_class=visit["class"],
        commonest_first=True,
        page_size=among,
    )
    records = visit.services.lexicon.ask("SearchEntries", request).records
    lemmas = list(dict.fromkeys(record.entry.lemma for record in records))
    return chance.sample(lemmas, min(len(lemmas), _VERBS_TRIED))


def _classes(visit: Visit) -> tuple[str, ...]:
    lexicon = visit.services.lexicon
    counts = lexicon.ask("GetStatistics", GetStatisticsRequest(language=visit.language)).by_root_class
    return _with_verbs(
        lexicon, visit.language, frozenset((count.name, count.entries) for count in counts[:_MAX_CLASSES])
    )


@lru_cache(maxsize=16)
def _with_verbs(lexicon: Service, language: str, sizes: frozenset[tuple[str, int]]) -> tuple[str, ...]:
    """The root classes that have verbs. They are asked for again when a class's size has changed."""
    searches = (
        SearchEntriesRequest(language=language, pos="VERB", root_class=name, page_size=1)
        for name, _ in sorted(sizes)
    )
    return tuple(search.root_class for search in searches if lexicon.ask("SearchEntries", search).records)


def _tables(visit: Visit, verbs: list[str]) -> list[list[Exercise]]:
    items = [pb.GenerateItem(lemma=verb, pos="VERB") for verb in verbs]
    reply = visit.services.generator.ask("Generate", pb.GenerateRequest(language=visit.language, items=items))
    return list(map(exercises, verbs, reply.results))


def _answered(visit: Visit) -> list[Exercise]:
    verbs = [verb for at in range(_QUESTIONS) if (verb := visit[f"verb{at}"])]
    tables = enumerate(_tables(visit, verbs))
    sheet = [one for at, table in tables for one in table if one.features == visit[f"cell{at}"]]
    if len(sheet) < len(verbs):
        raise InvalidInputError("the lexicon no longer has all these forms: draw new exercises")
    return sheet


ROUTES = [route("/practise", practise)]

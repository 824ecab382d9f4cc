import click
import pytest

from tests.compatibility import surface


def test_all_that_was_released_still_holds():
    assert sorted(surface.released() - surface.current()) == []


@pytest.mark.parametrize(
    ("changed", "breaks"),
    [
        (lambda text, to="ar", more=1, *, plain=False, extra=None: None, False),
        (lambda text, to="ar": None, True),
        (lambda text, to="fr", *, plain=False: None, True),
        (lambda text, more=1, to="ar", *, plain=False: None, True),
        (lambda words, to="ar", *, plain=False: None, True),
        (lambda text, to="ar", *, plain=False, needed: None, True),
    ],
)
def test_a_function_may_only_gain_optional_parameters(changed, breaks):
    before = set(surface.python_facts("f", lambda text, to="ar", *, plain=False: None))
    assert bool(before - set(surface.python_facts("f", changed))) == breaks


def option(*flags, choices=("a", "b"), **details):
    return click.Option(flags, type=click.Choice(choices), **details)


@pytest.mark.parametrize(
    ("changed", "breaks"),
    [
        ([option("--to", "-t", "--into", choices=("a", "b", "c")), option("--more")], False),
        ([option("--to")], True),
        ([option("--to", "-t", choices=("a",))], True),
        ([option("--to", "-t"), option("--more", required=True)], True),
    ],
)
def test_a_command_may_only_gain_optional_flags(changed, breaks):
    def facts(options):
        return set(surface.command_facts("c", click.Command("c", params=options)))

    assert bool(facts([option("--to", "-t")]) - facts(changed)) == breaks

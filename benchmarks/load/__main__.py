"""python -m benchmarks.load [--short] [NAME ...]"""

from importlib import import_module

import click

NAMES = ("faults", "overload", "memory", "overhead")


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(NAMES))
@click.option("--short", is_flag=True, help="Seconds rather than minutes: enough to check, not to measure.")
def main(names: tuple[str, ...], short: bool) -> None:
    """Measure servers on loopback. The status is 1 if one misbehaves.

    \b
    faults    locust's users while servers are killed and restarted (the default)
    overload  twice the load that a worker sustains
    memory    ten minutes of ever-new words
    overhead  single-word calls beside an empty handler, and a second worker's memory
    """
    for name in names or NAMES[:1]:
        if problems := import_module(f"benchmarks.load.{name}").measure(short):
            raise click.ClickException(f"{name}: {'; '.join(problems)}")


main()

"""`wazn verify`."""

from pathlib import Path

import click
from rich.console import Console
from rich.progress import track

from wazn import images
from wazn.errors import ImageError, StorageError
from wazn.lexicon_view import LexiconView
from wazn.verification import Verifier
from wazn_cli.build import chosen, languages_option

_FAULTS_SHOWN = 20


@click.command("verify", short_help="Check images, and that every form analyses back.")
@click.argument("files", nargs=-1, type=click.Path(dir_okay=False, path_type=Path))
@languages_option
@click.option(
    "--quick", is_flag=True, help="Check the hash and every offset and program, but run no program."
)
def command(files: tuple[Path, ...], languages: tuple[str, ...], quick: bool) -> None:
    """Check images, and that every form of every entry analyses back to its entry and cell.

    Checks the given image FILES, or else the stock images. It builds one that is missing, and reports
    one that is damaged.
    """
    paths = list(files)
    for tag in chosen(languages) if languages or not files else ():
        paths.append(images.image_path(tag))
        if not paths[-1].exists():
            images.build(tag, required=True)
    results = [_verify(path, _open(path), quick) for path in paths]
    if not all(results):
        raise SystemExit(1)


def _open(path: Path) -> LexiconView:
    try:
        return images.open_view(path)
    except ImageError as error:
        raise ImageError(f"{path}: {error}. `wazn build` makes a stock image again") from None
    except OSError as error:
        raise StorageError(f"cannot read {path}: {error.strerror}") from None


def _verify(path: Path, view: LexiconView, quick: bool) -> bool:
    click.echo(f"{view.language}: {path} is sound, with {len(view):,} entries")
    if quick:
        return True
    verifier, console = Verifier(view), Console(stderr=True)
    numbers = track(
        range(len(view)), "Analysing", console=console, transient=True, disable=not console.is_terminal
    )
    faults = [fault for number in numbers for fault in verifier.faults(number)]
    for fault in faults[:_FAULTS_SHOWN]:
        click.echo(f"  {fault}")
    too_long = f"; {verifier.too_long:,} are too long to be analysed" if verifier.too_long else ""
    click.echo(f"{view.language}: {len(faults):,} of {verifier.forms:,} forms do not analyse back{too_long}")
    return not faults

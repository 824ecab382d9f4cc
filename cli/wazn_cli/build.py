"""`wazn build`."""

import time

import click

from wazn import images
from wazn.languages import STOCK
from wazn.limits import MIB

languages_option = click.option(
    "--lang",
    "-l",
    "languages",
    multiple=True,
    type=click.Choice(list(STOCK)),
    help="A stock language; may be repeated.  [default: all whose data is installed]",
)


def chosen(languages: tuple[str, ...]) -> list[str]:
    return list(languages) or [tag for tag in STOCK if images.is_installed(tag)]


@click.command("build")
@languages_option
@click.option("--force", is_flag=True, help="Build even an image that is up to date.")
def command(languages: tuple[str, ...], force: bool) -> None:
    """Build the images now, rather than on first use.

    They go to the folder WAZN_CACHE, or else to the user's cache folder.
    """
    for tag in chosen(languages):
        start = time.monotonic()
        view = images.build(tag, force, required=True)
        size, seconds = len(view.image.data) / MIB, time.monotonic() - start
        click.echo(f"{tag}: {len(view):,} entries, {size:.1f} MiB, {seconds:.1f} s, {images.image_path(tag)}")

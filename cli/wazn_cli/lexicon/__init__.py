"""`wazn lexicon`: the lexicon service's methods as commands."""

import click

from wazn_cli.lexicon import adding, browsing, editing, paradigms, transfer


@click.group(
    commands=[
        adding.add,
        adding.suggest,
        editing.edit,
        editing.delete,
        editing.reset,
        editing.apply,
        editing.undo,
        browsing.search,
        browsing.show,
        browsing.stats,
        browsing.languages,
        browsing.history,
        paradigms.paradigm,
        transfer.import_,
        transfer.export,
        transfer.backup,
        transfer.restore,
    ]
)
def command() -> None:
    """Search the lexicon, and add, change or hide its words.

    Each command works on the folder --data, even while a server runs on it, or asks a --server.
    """

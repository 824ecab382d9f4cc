"""The options that several of the lexicon's commands share."""

from functools import partial

import click

text_option = partial(click.option, default="", show_default=False)
"""An option that is empty unless it is given, as a field of a message is."""

note_option = text_option("--note", metavar="TEXT", help="Why, for the history.")
dry_run_option = click.option("--dry-run", is_flag=True, help="Show the entry and its forms; save nothing.")
limit_option = click.option(
    "--limit", type=click.IntRange(0, 1 << 31), default=50, help="How many; 0 gives all."
)

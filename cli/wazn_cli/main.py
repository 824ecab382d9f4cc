"""The `wazn` command: finds the subcommand, and turns Wazn's errors into messages."""

from importlib import import_module

import click

from wazn.errors import InvalidInputError, WaznError

COMMANDS = (
    "analyze",
    "stem",
    "generate",
    "reinflect",
    "translate",
    "lexicon",
    "convert",
    "serve",
    "console",
    "build",
    "verify",
)
"""Each is the `command` of the module with its name, imported only when it is run."""


def _hide_empty_defaults(command: click.Command) -> None:
    for option in command.params:
        if isinstance(option, click.Option) and option.default == "":
            option.show_default = False
    for subcommand in command.commands.values() if isinstance(command, click.Group) else ():
        _hide_empty_defaults(subcommand)


class Wazn(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"wazn_cli.{cmd_name}").command
        _hide_empty_defaults(command)
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except WaznError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(2 if isinstance(error, InvalidInputError) else 1)


@click.group(cls=Wazn, context_settings={"help_option_names": ["-h", "--help"], "show_default": True})
@click.version_option(package_name="wazn")
def main() -> None:
    """Morphology for Standard Arabic, Tunisian and French."""

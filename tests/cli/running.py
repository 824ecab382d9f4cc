"""The `wazn` command, run in this process."""

import json

from click.testing import CliRunner

from wazn_cli.main import main


def wazn(*arguments, text=None, status=0):
    """Its output, or its messages if it is meant to fail."""
    result = CliRunner().invoke(main, arguments, input=text, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.stderr if status else result.stdout


def records(*arguments, text=None):
    return [json.loads(line) for line in wazn(*arguments, text=text).split("\n")[:-1]]

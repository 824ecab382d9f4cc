"""`python -m wazn_cli` is `wazn`."""

from wazn_cli.main import main

main(prog_name="wazn")

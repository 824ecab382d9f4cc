"""The `wazn` command."""

"""The formats in which `wazn analyze` and `wazn stem` write their answers."""

"""Converts between Python's strings and the engine's. It has no Python names."""

"""Writes what a reading means. It has no Python names."""

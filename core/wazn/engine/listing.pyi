"""Writes lists of analyses, best first. It has no Python names."""

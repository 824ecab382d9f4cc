"""Spells out a reading of the stemmer. It has no Python names."""

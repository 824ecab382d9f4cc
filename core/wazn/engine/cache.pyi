"""Remembers the readings of the words that one thread has met. It has no Python names."""

"""Runs the stemmer's automata. It has no Python names."""

"""Turns a lexicon and its grammar into an image."""

"""The lexicon service."""

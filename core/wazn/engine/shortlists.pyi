"""Finds the shortlists of a batch of tokens. It has no Python names."""

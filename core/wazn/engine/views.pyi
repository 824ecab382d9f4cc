"""Writes a batch of tokens in the view that was asked for. It has no Python names."""

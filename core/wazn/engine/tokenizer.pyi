"""Cuts text into tokens and sentences. It has no Python names."""

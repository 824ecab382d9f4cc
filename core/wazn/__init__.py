"""Morphology for Standard Arabic, Tunisian and French."""

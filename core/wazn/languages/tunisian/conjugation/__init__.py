"""Tunisian verbs: classes that inherit from those of Standard Arabic, and the rules for weak roots."""

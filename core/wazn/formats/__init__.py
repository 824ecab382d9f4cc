"""Lexicons in the formats that others read and write."""

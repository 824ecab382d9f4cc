"""Reads the tests' text tables."""

import csv
import unicodedata


def read_rows(path):
    lines = unicodedata.normalize("NFC", path.read_text(encoding="utf-8")).splitlines()
    rows = (line for line in lines if line and line[0] != "#")
    return list(csv.DictReader(rows, delimiter="\t", restval="", quoting=csv.QUOTE_NONE))

"""Reads, merges, compares and writes lexicons: LMF, TEI, HPSG and tables."""

from wazn.formats.coverage import Coverage, compare
from wazn.formats.listing import Progress
from wazn.formats.merging import merge, merge_by_language
from wazn.formats.reading import Source, read_lexicons
from wazn.formats.report import Note, Report
from wazn.formats.writing import FORMATS, write_lexicons

__all__ = [
    "FORMATS",
    "Coverage",
    "Note",
    "Progress",
    "Report",
    "Source",
    "compare",
    "merge",
    "merge_by_language",
    "read_lexicons",
    "write_lexicons",
]

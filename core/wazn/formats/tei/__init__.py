"""TEI dictionaries: Lex-0, FreeDict and VICAV in, and TEI P5 out."""

"""LMF XML (ISO 24613): revisions 9, 14 and 16 and their dialects in, revision 16 out."""

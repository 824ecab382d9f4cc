"""Projects HPSG lexica into LMF, after Haddar, Fehri and Romary: from ISO 24610-1 XML and from TDL."""

"""Users' entries on disk. The lexicon service changes them, and any process may read them."""

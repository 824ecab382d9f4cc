"""Standard Arabic nouns, adjectives and names: declension from tables, the word list, and guesses."""

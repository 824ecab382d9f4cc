"""Checks one row of a table of readings."""

import unicodedata

import wazn


def without_vowels(text):
    return "".join(sign for sign in text if not "\u064b" <= sign <= "\u0652")


def reading_fault(language, row):
    """What is wrong with the row's analyses, if anything. A lemma without vowels is compared without them."""
    wanted = unicodedata.normalize("NFC", row["lemma"])
    token = wazn.load(language).analyze(row["text"], all=True)[int(row["index"])]
    lemmas = [one.lemma for one in token.analyses]
    lemmas = lemmas if wanted != without_vowels(wanted) else list(map(without_vowels, lemmas))
    holds = {"first": lemmas[:1] == [wanted], "any": wanted in lemmas, "never": wanted not in lemmas}
    return None if holds[row["check"]] else f"{row['text']}: {row['check']} {wanted}, but {lemmas}"

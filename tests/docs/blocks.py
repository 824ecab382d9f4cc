"""The fenced blocks of a page, and the commands in them."""

import re
from typing import NamedTuple

_FENCE = re.compile(r"^(<!-- not run: .+ -->\n+)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


class Block(NamedTuple):
    language: str
    text: str
    line: int
    runs: bool


def blocks(page):
    for match in _FENCE.finditer(page):
        yield Block(match[2], match[3], page.count("\n", 0, match.start(3)) + 1, runs=not match[1])


def prose(page):
    return _FENCE.sub("", page)


def commands(block):
    """Each command of an `sh` or a `console` block, with the lines of output shown under it."""
    found = []
    for line in re.sub(r"\\\n", " ", block.text).splitlines():
        if block.language == "console" and not line.startswith("$ "):
            found[-1][1].append(line)
        elif line.strip() and not line.startswith("#"):
            found.append((line.removeprefix("$ "), []))
    return found

"""Streams XML. No DTD or entity is fetched or expanded."""

import re
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import Any
from xml.parsers import expat

from lxml import etree

from wazn.decoding import decode_chunks
from wazn.errors import InvalidInputError, LimitError
from wazn.formats.report import Report
from wazn.limits import MAX_XML_DEPTH
from wazn.model import Category

Element = etree._Element

XML = "{http://www.w3.org/XML/1998/namespace}"
_START = re.compile(rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*<")
_DECLARED = re.compile(rb"""<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)""")
_TOLERATED = {"NS_ERR_UNDEFINED_NAMESPACE", "DTD_ID_REDEFINED", "DTD_XMLID_VALUE", "WAR_NS_URI"}
_NO_ENTITIES = "Wazn expands no entities: write the characters themselves"
_PHRASES = {"orth", "quote", "def", "pron", "gram"}
"""TEI elements that are one text, even when all of it stands in their children."""


class _NothingOutside(etree.Resolver):
    """Some of libxml2's options load a DTD as a side effect. Whatever it asks for is empty."""

    def resolve(self, url: str, public_id: str, context: Any) -> Any:  # type: ignore[override]
        return self.resolve_string("", context, base_url=None)


def is_xml(head: bytes) -> bool:
    return bool(_START.match(head))


def as_utf8(head: bytes, rest: Iterable[bytes], name: str, encoding: str | None) -> Iterable[bytes]:
    """The document in UTF-8. A given encoding wins, then what the bytes mark, then the declaration."""
    chunks = chain([head], rest)
    declared = found[1].decode() if (found := _DECLARED.match(head)) else "utf-8"
    if not encoding and b"\0" not in head[:4]:
        # A declaration that can be read byte by byte is not in UTF-16, whatever it says.
        if declared.lower().startswith("utf"):
            return chunks
        encoding = declared
    return (text.encode() for text in decode_chunks(chunks, name, encoding))


def elements(chunks: Iterable[bytes], name: str, tags: Collection[str], report: Report) -> Iterator[Element]:
    """Each element with one of the `tags`, in any namespace, once it is complete, and last the root."""
    # libxml2 lets an undeclared prefix or a repeated id pass only in recovery mode, where it also mends
    # broken markup. So its log is read before any element is handed on, and every other error is fatal.
    parser: Any = etree.XMLPullParser(
        tag=[f"{{*}}{tag}" for tag in tags],
        encoding="UTF-8",
        recover=True,
        load_dtd=False,
        no_network=True,
        resolve_entities=False,
        remove_comments=True,
        remove_pis=True,
    )
    parser.resolvers.add(_NothingOutside())
    logged, guard, root = 0, _Guard(name), None
    for chunk in chain(chunks, [None]):
        failure, flaw = None, guard.flaw_in(chunk)
        try:
            root = parser.close() if chunk is None else parser.feed(chunk)
        except etree.XMLSyntaxError as error:
            failure = error
        log = list(parser.feed_error_log)
        for problem in log[logged:]:
            _judge(problem, name, report)
        logged = len(log)
        if flaw:  # libxml2 words most flaws better, so it had the first say
            raise flaw
        if failure:
            raise InvalidInputError(f"{name}:{failure.lineno or 1}: malformed XML: {failure.msg}")
        yield from [element for _, element in parser.read_events() if element.getparent() is not None]
    if root is not None:
        yield root


class _Guard:
    """Checks the syntax alone, and refuses an entity's declaration before libxml2 has seen it.

    Once libxml2 has let something pass, it no longer reports all errors: it drops a second root in silence.
    """

    def __init__(self, name: str) -> None:
        self._name, self._parser = name, expat.ParserCreate("UTF-8")
        self._parser.EntityDeclHandler = self._refuse

    def _refuse(self, entity: str, *_: object) -> None:
        where = f"{self._name}:{self._parser.CurrentLineNumber}"
        raise InvalidInputError(f"{where}: the DOCTYPE declares the entity {entity}. {_NO_ENTITIES}")

    def flaw_in(self, chunk: bytes | None) -> InvalidInputError | None:
        try:
            self._parser.Parse(chunk or b"", chunk is None)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            return InvalidInputError(f"{self._name}:{error.lineno}: malformed XML: {cause}")
        return None


def _judge(problem: Any, name: str, report: Report) -> None:
    where, cause = f"{name}:{problem.line}", problem.message.strip()
    if "ENTITY" in problem.type_name or "entity" in cause:
        if problem.type_name != "ERR_ENTITYREF_SEMICOL_MISSING":
            raise InvalidInputError(f"{where}: {cause.partition(', see')[0]}. {_NO_ENTITIES}")
    elif "Excessive depth" in cause:
        raise LimitError(f"{where}: elements nest more than {MAX_XML_DEPTH} levels deep: flatten them")
    elif problem.type_name in _TOLERATED or problem.level_name == "WARNING":
        report.add("warning", cause, where)
        return
    advice = ". Name the file's encoding with --encoding" if "ENCODING" in problem.type_name else ""
    raise InvalidInputError(f"{where}: malformed XML: {cause}{advice}")


class Sweeper:
    """Frees the elements that have been read."""

    def __init__(self) -> None:
        self._last: Element | None = None

    def drop(self, element: Element) -> None:
        # The parser may still be writing the text after this element, so it leaves the tree a turn later.
        element.clear(keep_tail=True)  # type: ignore[call-arg]
        self.sweep()
        self._last = element

    def sweep(self) -> None:
        """Remove the last element too. The parser must have passed the end of a later one."""
        if self._last is not None and (parent := self._last.getparent()) is not None:
            parent.remove(self._last)
        self._last = None


@lru_cache(maxsize=1 << 12)
def local(tag: str) -> str:
    return tag.rpartition("}")[2]


def tree(element: Element) -> Category:
    """The element as categories. LMF's ways to write a pair all give the same leaf."""
    tag, pairs = element.tag, element.items()
    if tag == "feat" and len(pairs) == 2 and pairs[0][0] == "att" and pairs[1][0] == "val":
        return Category(str(pairs[0][1]), str(pairs[1][1]))
    name, text = local(tag), element.text
    attributes = {f"@{local(key)}": str(value) for key, value in pairs}
    exact = attributes.pop("@space", "") == "preserve"
    children = list(map(tree, element))
    if children and (name in _PHRASES or (text and text.strip()) or _has_text_between(element)):
        text = "".join(map(str, element.itertext()))
    value = "" if not text else text if exact else " ".join(text.split())
    if len(attributes) > 1:
        att, val = ([key for key in attributes if key.lower().endswith(end)] for end in ("att", "val"))
        if att and val:
            name, value = attributes.pop(att[0]), attributes.pop(val[0])
    return Category(name, value, (*map(Category, attributes, attributes.values()), *children))


def _has_text_between(element: Element) -> bool:
    # LMF's elements are in no namespace and have no mixed content, and there are millions of them.
    return element.tag[0] == "{" and any(child.tail and child.tail.strip() for child in element)

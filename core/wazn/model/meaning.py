"""What LMF says of a word beside its forms: senses, syntactic frames and free data categories."""

from msgspec import Struct


class Category(Struct, frozen=True, omit_defaults=True):
    """A data category that Wazn keeps as given. With children it stands for a whole element."""

    name: str
    value: str = ""
    children: "tuple[Category, ...]" = ()


class Argument(Struct, frozen=True, omit_defaults=True):
    """A place in a frame or a predicate."""

    role: str  # a syntactic function ("subject") or a semantic role ("agent")
    constituent: str = ""  # what fills it, such as "NP"
    link: str = ""  # in a predicate: the role of the frame's argument that expresses it
    categories: tuple[Category, ...] = ()


class Frame(Struct, frozen=True, omit_defaults=True):
    """A subcategorisation frame. Equal frames are one shared frame in LMF."""

    arguments: tuple[Argument, ...] = ()
    label: str = ""
    categories: tuple[Category, ...] = ()


class Predicate(Struct, frozen=True, omit_defaults=True):
    label: str
    arguments: tuple[Argument, ...] = ()
    categories: tuple[Category, ...] = ()


class Equivalent(Struct, frozen=True, omit_defaults=True):
    """A sense's translation. Where Wazn has the other language, `text` is a lemma or an entry id."""

    language: str
    text: str
    weight: float = 1.0


class Sense(Struct, frozen=True, omit_defaults=True):
    id: str = ""
    definition: str = ""
    examples: tuple[str, ...] = ()
    equivalents: tuple[Equivalent, ...] = ()
    predicate: Predicate | None = None
    categories: tuple[Category, ...] = ()

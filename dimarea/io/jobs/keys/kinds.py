"""The kinds of key that a job can have."""

import math
from dataclasses import KW_ONLY, dataclass
from functools import cached_property

from dimarea.io.text.units import Kind


@dataclass(frozen=True)
class Range:
    """Bounds in SI, and what to say of a value beyond them. `{value}` in `fault` stands for that value."""

    low: float = -math.inf
    high: float = math.inf
    fault: str = ""


@dataclass(frozen=True)
class Key:
    """What every key has.

    `default` is written as in a job. Where the default is no single value, `otherwise` describes it.
    `example` is TOML, as it stands after the equals sign. With `many`, the key also takes a list.
    """

    name: str
    help: str
    _: KW_ONLY
    default: str | float | bool | None = None
    otherwise: str = ""
    example: str = ""
    required: bool = False
    many: bool = False


@dataclass(frozen=True)
class Text(Key):
    """Any text."""


@dataclass(frozen=True)
class Date(Key):
    """A day: TOML's own date, or text in the ISO or the German order."""


@dataclass(frozen=True)
class Country(Key):
    """A two-letter code of ISO 3166."""


@dataclass(frozen=True)
class Flag(Key):
    """True or false."""


@dataclass(frozen=True)
class Choice(Key):
    """One of some words, in any letter case."""

    choices: tuple[str, ...]


@dataclass(frozen=True)
class Whole(Key):
    """A whole number, or one of `words`."""

    least: int
    words: tuple[str, ...] = ()


@dataclass(frozen=True)
class Value(Key):
    """A number with its unit, or one of `words`.

    An `uncertain` one may be a table with its uncertainty, and one that may be `saved` the name of a result.
    """

    kind: Kind
    _: KW_ONLY
    uncertain: bool = False
    positive: bool = False
    limits: Range = Range()
    words: tuple[str, ...] = ()
    saved: bool = False


@dataclass(frozen=True)
class Uncertainty(Key):
    """The size of an uncertainty: in a unit of whatever it is of, or relative to that."""


@dataclass(frozen=True)
class File(Key):
    """A file's name. From Python it may be the content itself."""


@dataclass(frozen=True)
class TableFile(Key):
    """A table's file, perhaps with options. `roles` are those that a job can give its columns."""

    roles: tuple[str, ...]


@dataclass(frozen=True)
class Group(Key):
    """A table of keys, such as [piston]. With `many` it is a list of them, such as [[component]].

    `idle` names keys that a user may well try here, each with the reason that it would have no effect.
    """

    keys: tuple[Key, ...]
    idle: tuple[tuple[str, str], ...] = ()

    @cached_property
    def by_name(self) -> dict[str, Key]:
        return {key.name: key for key in self.keys}

"""What a result has to say, once, for the terminal, the HTML page and the workbook alike."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import pandas as pd

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# A format specification, or a function that writes one cell.
Format = str | Callable[[Any], str]
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Users' text without the control codes that a terminal would obey and a workbook would refuse."""
    return _CONTROL.sub("?", text)


@dataclass(frozen=True)
class Fold:
    """A table in fewer rows or words, with a note of what was folded."""

    frame: pd.DataFrame
    note: str = ""


@dataclass(frozen=True)
class Section:
    """A titled table, or text, or both. The frame keeps full precision; `formats` round it for the eye."""

    key: str
    title: str
    frame: pd.DataFrame | None = None
    formats: Mapping[str, Format] = field(default_factory=dict)
    notes: Sequence[str] = ()
    in_summary: bool = True  # whether a printed result and a notebook show it
    fold: Fold | None = field(default=None, kw_only=True)

    def shortened(self, with_note: bool = True) -> "Section":
        """The section as a reader sees it."""
        if self.fold is None:
            return self
        note = [self.fold.note] if with_note and self.fold.note else []
        return replace(self, frame=self.fold.frame, notes=[*note, *self.notes], fold=None)

    def cells(self, most: int) -> tuple[list[str], list[list[str]], list[bool]]:
        """Header, rows as text, and which columns are numbers. Rows past `most` are counted instead."""
        assert self.frame is not None
        header = [str(name) for name in self.frame.columns]
        rows = [
            [_cell(value, self.formats.get(name, ".6g")) for name, value in zip(header, row, strict=True)]
            for row in self.frame.head(most).itertuples(index=False)
        ]
        if len(self.frame) > most:
            rows.append([f"… {len(self.frame) - most:,} more", *[""] * (len(header) - 1)])
        return [printable(name) for name in header], rows, [dtype.kind in "fiu" for dtype in self.frame.dtypes]


def _cell(value: Any, form: Format) -> str:
    if isinstance(value, str):
        return printable(value)
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if math.isinf(value):
        return "∞"
    text = form(value) if callable(form) else format(value, form)
    return text.lstrip("+-") if not text.strip("+-0.") else text


def table(key: str, title: str, columns: Mapping[str, Any], *notes: str, in_summary: bool = True) -> Section:
    """A section from columns, each given as its values or as a pair (values, format)."""
    formats = {name: column[1] for name, column in columns.items() if isinstance(column, tuple)}
    frame = pd.DataFrame({name: c[0] if isinstance(c, tuple) else c for name, c in columns.items()})
    return Section(key, title, frame, formats, [note for note in notes if note], in_summary)


@dataclass(frozen=True)
class Plot:
    """`draw` fills an empty figure. It runs only when a plot is asked for."""

    key: str
    caption: str
    draw: Callable[["Figure"], "Axes | None"]
    height: float = 2.8  # inches


@dataclass(frozen=True)
class Document:
    title: str
    statement: Sequence[str]  # the result as a certificate states it, first line foremost
    sections: Sequence[Section]
    plots: Sequence[Plot] = ()
    equation: Sequence[str] = ()
    method: Sequence[str] = ()
    warnings: Sequence[str] = ()
    provenance: Sequence[Section] = ()
    heading: Sequence[tuple[str, str]] = ()  # the labels of a certificate, each with its text
    # What a reviewer signs, most important first: keys of sections, and of plots after "figure:". Any may be absent.
    front: Sequence[str] = field(default=(), kw_only=True)

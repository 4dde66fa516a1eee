"""What stands on a report's first two pages, and what in its appendix."""

import math
from collections.abc import Iterable
from dataclasses import replace

from dimarea.errors import listing
from dimarea.report.document import Document, Plot, Section

FRONT_ROWS = 24  # a longer table is cut short in front, and the appendix has it again
# Heights in mm under the style of page.html. The second page keeps a reserve for wider fonts.
_RESERVE = 12.0
_PAGE, _HEADING, _ROW, _NOTE, _LINE, _PER_INCH = 263.0, 12.7, 5.4, 4.6, 5.2, 25.5


def in_front(document: Document) -> list[Section | Plot]:
    """What the document wants in front, most important first."""
    items: dict[str, Section | Plot] = {section.key: section for section in document.sections}
    items |= {f"figure:{plot.key}": plot for plot in document.plots}
    return [items[key] for key in document.front if key in items]


def left_out(document: Document, most: int = 6) -> list[Section]:
    """The last column of "How the inputs were read", with the files that lost the same named together."""
    files: dict[str, list[str]] = {}
    for section in document.provenance:
        if section.key == "reading" and section.frame is not None:
            for name, what in zip(section.frame["input"], section.frame["left out"], strict=True):
                if what:
                    files.setdefault(what, []).append(name)
    notes = [f"{listing(names, most)}: {what}." for what, names in files.items()]
    if len(notes) > most:
        notes[most:] = ['More was left out of other inputs. The table "How the inputs were read" lists it.']
    return [Section("left_out", "Left out of the inputs", notes=notes)] if notes else []


def split(document: Document) -> tuple[list[Section | Plot], list[Section | Plot]]:
    """The front and the appendix. What would run on to a third page goes to the appendix, but never the first item."""
    closing = left_out(document)
    used, end = _opening(document), 2 * _PAGE - sum(map(_height, closing)) - 2 * _NOTE - _RESERVE
    chosen: list[Section | Plot] = []
    for item in in_front(document):
        height = _height(item)
        start = _PAGE if used < _PAGE < used + height else used  # nothing is split between pages
        if start + height <= end or not chosen:
            chosen.append(item)
            used = start + height
    whole = {id(item) for item in chosen if not _too_long(item)}
    findings = [section for section in document.sections if section.in_summary]
    details = [section for section in document.sections if not section.in_summary]
    rest: list[Section | Plot] = [*findings, *document.plots, *details]
    return [*map(_for_the_front, chosen), *closing], [item for item in rest if id(item) not in whole]


def _too_long(item: Section | Plot) -> bool:
    return isinstance(item, Section) and (frame := item.shortened().frame) is not None and len(frame) > FRONT_ROWS


def _for_the_front(item: Section | Plot) -> Section | Plot:
    if isinstance(item, Section) and _too_long(item):
        return replace(item, notes=[*item.notes, "The appendix has this table again, with more of its rows."])
    return item


def _text(paragraphs: Iterable[str], across: int, line: float) -> float:
    return sum(math.ceil(len(paragraph) / across) * line + 1.2 for paragraph in paragraphs)


def _opening(document: Document) -> float:
    warnings = 12 + _text(document.warnings, 100, _LINE) if document.warnings else 0
    entries = [text for _, text in document.heading]  # two to a row
    heading = sum(_text([max(entries[i : i + 2], key=len)], 36, _NOTE) for i in range(0, len(entries), 2))
    return 12 + _text([document.title], 66, 7.1) + heading + _text(document.statement, 108, _LINE) + warnings


def _height(item: Section | Plot) -> float:
    if isinstance(item, Plot):
        return item.height * _PER_INCH + 4 + _text([f"Figure 1. {item.caption}"], 110, _NOTE)
    shown = item.shortened()
    rows = 0 if shown.frame is None else min(len(shown.frame), FRONT_ROWS + 2) + 1.1
    return _HEADING + rows * _ROW + _text(shown.notes, 120, _NOTE)

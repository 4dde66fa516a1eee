"""A document as plain text. There is no markup, so users' names cannot act as any."""

import textwrap
from collections.abc import Iterable
from itertools import zip_longest

from dimarea.report.document import Document, Section, printable
from dimarea.report.layout import FRONT_ROWS, in_front, left_out

_WIDTH, _HEIGHT = 100, 40
_MORE = "This is the short summary. Add --full for every table, or --report FILE.html for the report."


def _wrapped(text: str, hanging: str = "  ") -> str:
    return textwrap.fill(
        printable(text),
        _WIDTH,
        initial_indent="  ",
        subsequent_indent=hanging,
        break_long_words=False,
        break_on_hyphens=False,
    )


def _fitted(header: list[str], rows: list[list[str]], numeric: list[bool]) -> list[int]:
    """Widths of the columns. In too wide a table, headers and texts give way, but no word or number is broken."""
    widths, least = [], []
    for name, right, *cells in zip(header, numeric, *rows, strict=True):
        widths.append(max(map(len, (name, *cells))))
        words = [*name.split(), *(cells if right else " ".join(cells).split())]
        least.append(max(map(len, words), default=0))
    wanted = widths.copy()
    while sum(widths) + 2 * len(widths) > _WIDTH and widths != least:
        # The columns with the most to say stay the widest.
        loose = [i for i, width in enumerate(widths) if width > least[i]]
        widths[max(loose, key=lambda i: widths[i] ** 2 / wanted[i])] -= 1
    return widths


def _cell_lines(cell: str, width: int) -> list[str]:
    if len(cell) <= width:
        return [cell]
    return textwrap.wrap(cell, width, break_long_words=False, break_on_hyphens=False)


def section_text(section: Section, most: int = 60) -> str:
    lines = [printable(section.title)]
    if section.frame is not None:
        header, rows, numeric = section.cells(most)
        widths = _fitted(header, rows, numeric)
        for row in (header, *rows):
            for line in zip_longest(*map(_cell_lines, row, widths), fillvalue=""):
                cells = (c.rjust(w) if right else c.ljust(w) for c, w, right in zip(line, widths, numeric, strict=True))
                lines.append(("  " + "  ".join(cells)).rstrip())
    return "\n".join([*lines, *(_wrapped(note, "    ") for note in section.notes)])


def sections_text(sections: Iterable[Section]) -> list[str]:
    return [section_text(section.shortened()) for section in sections if section.in_summary]


def _opening(document: Document) -> list[str]:
    return [printable(document.title), "\n".join(_wrapped(line, "    ") for line in document.statement)]


def summary(document: Document, with_warnings: bool) -> str:
    blocks = _opening(document)
    if with_warnings and document.warnings:
        blocks.append(section_text(Section("", "Warnings", notes=document.warnings)))
    return "\n\n".join([*blocks, *sections_text([*document.sections, *document.provenance, *left_out(document, 500)])])


def one_screen(document: Document) -> str:
    """The statement, what was left out, and as many front tables as fit. The command prints the warnings after it."""
    opening, closing = _opening(document), [*map(section_text, left_out(document)), _MORE]
    tables: list[str] = []
    for item in in_front(document):
        if isinstance(item, Section):
            block = section_text(item.shortened(with_note=False), FRONT_ROWS)
            fits = "\n\n".join([*opening, *tables, block, *closing]).count("\n") < _HEIGHT
            if fits or not tables or item.key == "monte_carlo":  # whoever asked for that check waits for its verdict
                tables.append(block)
    return "\n\n".join([*opening, *tables, *closing])


def in_full(document: Document) -> str:
    """Every table, unfolded."""
    tables = [section_text(section, 200) for section in (*document.sections, *document.provenance)]
    return "\n\n".join([*_opening(document), *tables])

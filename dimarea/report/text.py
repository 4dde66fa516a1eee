"""A document as plain text. There is no markup, so users' names cannot act as any."""

import textwrap
from collections.abc import Iterable

from dimarea.report.document import Document, Section, printable

_WIDTH = 100


def _wrapped(text: str, hanging: str = "  ") -> str:
    return textwrap.fill(
        printable(text),
        _WIDTH,
        initial_indent="  ",
        subsequent_indent=hanging,
        break_long_words=False,
        break_on_hyphens=False,
    )


def section_text(section: Section) -> str:
    lines = [printable(section.title)]
    if section.frame is not None:
        header, rows, numeric = section.cells(most=60)
        widths = [max(len(row[i]) for row in (header, *rows)) for i in range(len(header))]
        for row in (header, *rows):
            cells = (c.rjust(w) if right else c.ljust(w) for c, w, right in zip(row, widths, numeric, strict=True))
            lines.append(("  " + "  ".join(cells)).rstrip())
    return "\n".join([*lines, *(_wrapped(note, "    ") for note in section.notes)])


def sections_text(sections: Iterable[Section]) -> list[str]:
    return [section_text(section) for section in sections if section.in_summary]


def summary(document: Document, with_warnings: bool) -> str:
    blocks = [printable(document.title), "\n".join(_wrapped(line, "    ") for line in document.statement)]
    if with_warnings and document.warnings:
        blocks.append(section_text(Section("", "Warnings", notes=document.warnings)))
    return "\n\n".join([*blocks, *sections_text([*document.sections, *document.provenance])])

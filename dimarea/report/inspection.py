"""What `inspect` prints."""

from collections import Counter

from dimarea.io.formats.circles import pattern_of
from dimarea.io.tables.inspection import Inspection
from dimarea.report.document import Section, table


def inspection_sections(found: Inspection) -> list[Section]:
    notes = [
        *([f"Rows used: {found.rows_used}."] if found.rows_used and not found.problem else []),
        *(f"Left out: {note}." for note in found.left_out),
        *(f"Warning: {warning}" for warning in found.warnings),
        found.choice,
    ]
    sections = []
    if found.circles:
        circles = {
            "row": [str(circle.row) for circle in found.circles],
            "id": [circle.id for circle in found.circles],
            **{name: [circle.centre[i] for circle in found.circles] for i, name in enumerate("xyz")},
            "diameter": [circle.diameter or "" for circle in found.circles],
            "roundness": [circle.roundness or "" for circle in found.circles],
            "unit": [circle.unit for circle in found.circles],
        }
        patterns = Counter(map(pattern_of, found.circles))  # a long list is cut short, but these cover all of it
        ids = "Patterns of the ids: " + ", ".join(f"'{pattern}' ({count})" for pattern, count in patterns.items()) + "."
        sections.append(
            table("circles", f"{found.origin}: its circles", circles, ids, *([] if found.columns else notes))
        )
    if found.columns and not found.problem:
        columns = {
            "column": [column.label for column in found.columns],
            "read as": [column.role or "left out" for column in found.columns],
            "unit": [column.unit for column in found.columns],
        }
        sections.append(table("survey", f"{found.origin}: {found.kind}, as {found.form}", columns, *notes))
        if len(found.rows) == 1:  # a result, which the file hides among its settings
            cells = {f"{c.label} ": [cell] for c, cell in zip(found.columns, found.rows[0][1], strict=True)}
            sections.append(table("values", "Its only row", cells))
    return sections

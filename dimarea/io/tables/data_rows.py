"""Which rows of a grid are data, and which are blank, comments, summaries or closing notes."""

import re
from collections.abc import Sequence

from dimarea.errors import InputError
from dimarea.io.formats.grid import Grid, Row, is_comment
from dimarea.io.tables.reading import Reading
from dimarea.io.text.headings import Heading
from dimarea.io.text.numbers import MISSING, parse, split_value

_STATISTIC = r"(?:weighted )?(?:mean|average|avg|median|mittelwert|moyenne|gemiddelde|media|promedio)(?: value)?"
_STATISTIC += r"|s\.?d|std|σ|sigma|(?:st|std|standard)\.? ?dev(?:iation)?|kcrv|reference value"
_SUMMARY = re.compile(rf"(?i)(?:{_STATISTIC}|min(?:imum)?|max(?:imum)?|range|sum|total|count)[.:=]?(?: ?\(.*\))?")
_SUMMARY_WORD = re.compile(r"(?i)\b(?:mean|average|nominal|tolerance)\b")
# Names of pieces have a digit or are short, or stand alone; the words of a note are none of these.
_PIECES = re.compile(r"(?:(?:[^\s,;+\d]*\d[^\s,;+]*|[^\s,;+\d]{1,3})(?:[\s,;+]+|$))+|[^\s,;+]+")
_CERTAIN_SUMMARY = re.compile(rf"(?i)(?:{_STATISTIC})[.:]?")


def data_rows(
    grid: Grid,
    reading: Reading,
    width: int,
    numeric: Sequence[int],
    text: Sequence[int],
    key: int | None,
    lists: Sequence[int],
    readings: Sequence[int],
) -> list[Row]:
    """The rows for `Table.data`, which explains the columns. Those that are left out are noted in `reading`."""
    last_used = max([*numeric, *text])
    candidates: list[Row] = []
    for number, cells in grid.unmerged([*numeric, *text], readings):
        if not any(cells) or all(cell.lower() in MISSING or not cell.strip("-=_*") for cell in cells):
            continue
        if is_comment(cells):
            reading.notes["comment rows"] = None
        elif label := _summary_label(cells, last_used, names_matter=key is None):
            _leave_out(reading, number, label)
        else:
            candidates.append((number, cells))
            continue
        if text and numeric and all(i < len(cells) and parse(cells[i]) for i in numeric):
            reading.complete_rows_left_out[number] = cells[text[0]] if text[0] < len(cells) else ""
    is_data = [_is_data(cells, width, numeric, key, lists) for _, cells in candidates]
    end = max((i + 1 for i, holds_data in enumerate(is_data) if holds_data), default=0)
    for i, (number, cells) in enumerate(candidates[end:], end):
        if i == end and key is not None and i and _continues(cells, candidates[i - 1][1], numeric, key):
            end += 1
        else:
            _leave_out(reading, number, next(cell for cell in cells if cell))
    if not end and not len(grid.bulk_rows):
        if not candidates:
            raise InputError(f"{reading.origin}: there are no rows of numbers under the header. Add the data.")
        end = 1  # so that the first row's own fault is reported
    return candidates[:end]


def _leave_out(reading: Reading, number: int, label: str) -> None:
    notes = reading.notes
    notes[f"row {number} ('{label[:30]}')" if len(notes) < 12 else "further such rows"] = None


def _is_data(cells: list[str], width: int, numeric: Sequence[int], key: int | None, lists: Sequence[int]) -> bool:
    tested = [cells[i] for i in (numeric if key is None else [key]) if i < len(cells)]
    if sum(map(bool, cells)) > 1 and any(split_value(cell)[0] for cell in tested):
        return True
    if key is not None or len(cells) < width:
        return False
    return any(map(parse, tested)) or any(_PIECES.fullmatch(cells[i]) for i in lists)


def filled_out(row: Row, headings: Sequence[Heading], last_used: int, origin: str, form: str) -> Row:
    """The row with a cell for each column. A ragged row is refused."""
    number, cells = row
    width = len(headings)
    if len(cells) == width:
        return row
    # A row may stop short of a closing comment column, but of nothing that could be a reading.
    lost = len(cells) <= last_used or any(column.unit for column in headings[len(cells) :])
    if lost or any(cells[width:]):
        hint = "Give every row a cell for each column, with - where there is no value."
        if sum(map(bool, cells)) == 1 and cells[0][:1].isalpha():
            hint = "If it is the title of a second table, save each table in a file or sheet of its own."
        if len(cells) > width and form.endswith("commas"):
            hint = "If its numbers have decimal commas, separate the columns with semicolons."
        column = f"'{headings[len(cells)].label}'" if len(cells) < width else width + 1
        raise InputError(
            f"{origin}, row {number}, column {column}: the row is ragged, with {len(cells)} cell(s) under "
            f"a header of {width}. {hint}"
        )
    return number, (cells + [""] * width)[:width]


def _summary_label(cells: list[str], last_used: int, names_matter: bool) -> str | None:
    """A label such as Mean. To the right of the data, where comments stand, only the plainest count.

    Where rows have names of their own, such as laboratories', a label must be the whole cell.
    """
    for i, cell in enumerate(cells):
        if not cell[:1].isalpha():
            continue
        if (_SUMMARY if i <= last_used else _CERTAIN_SUMMARY).fullmatch(cell):
            return cell
        if i <= last_used and not names_matter and _SUMMARY_WORD.search(cell):
            return cell
    return None


def _continues(cells: list[str], previous: list[str], numeric: Sequence[int], key: int) -> bool:
    """Whether a last row with text for its key is a reading like the one above, and so a fault, not a note."""
    pairs = [(parse(cells[i]), parse(previous[i])) for i in numeric if i != key and i < min(len(cells), len(previous))]
    close = [abs(a.value - b.value) <= 0.01 * abs(b.value) for a, b in pairs if a and b]
    return key < len(cells) and bool(cells[key]) and len(close) > 0 and all(close)

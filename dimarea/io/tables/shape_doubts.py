"""Warnings for what a table of size or form holds, but the result does not."""

import re
from collections.abc import Iterable, Sequence
from statistics import median

from dimarea.errors import listing
from dimarea.gases import ROOM_TEMPERATURE
from dimarea.io.formats.grid import is_comment
from dimarea.io.tables import shape_titles
from dimarea.io.tables import shape_words as known
from dimarea.io.tables.answers import ANSWERS
from dimarea.io.tables.shape_columns import Column, columns_of, distinct_cells, group, header_words, is_temperature
from dimarea.io.tables.table import Table
from dimarea.io.text.headings import Heading
from dimarea.io.text.numbers import parse

# Without a header that says so, a column of 0 and 1 is more likely a count than an answer.
_ANSWERS = {known.plain(word): answer for word, answer in ANSWERS.items() if not word.isdigit()}
_NO = {word for word in _ANSWERS if not _ANSWERS[word]} | {"nok", "invalid", "rejected", "excluded", "bad"}
_YES = {word for word in _ANSWERS if _ANSWERS[word]} | {"ok", "valid", "good"}
_CHOOSING = {"include", "included", "use", "used", "valid"}
_REJECTING = {"exclude", "excluded", "reject", "rejected", "outlier"}
_REJECTING_REMARK = re.compile(
    r"(?<!no )(?<!not )\b(?:not use|don.t use|invalid|reject|exclude|discard|ignore|outlier|ausreisser|ungultig"
    r"|verworfen|aberrant|rejete|ongeldig|uitschieter|descarta|scarta)"
)
_SIGNS = re.compile(r"±|\+/?-|[%‰]")
_DIFFERENCE = re.compile(r"(\w+)\s*(?:[-−–]|\bminus\b)\s*(\w+)")
# A dash also joins words and gives ranges, so it is a minus only between a symbol and a term, or beside a number.
_NUMBER, _SYMBOL, _WORD = r"[0-9]+(?:[.,][0-9]+)?", r"(?![eE]\b)[^\W\d_]0?\b", r"(?![eE]\b)[^\W\d_]\w*"
_MINUS = r"\s*[-−–]\s*"
_SUM = re.compile(rf"\b(?:{_NUMBER}|{_WORD})\s*\+\s*(?:{_NUMBER}|{_WORD})")
_SUBTRACTION = re.compile(rf"(?:^|\b{_NUMBER}){_MINUS}{_WORD}|\b{_WORD}{_MINUS}{_NUMBER}|\b{_SYMBOL}{_MINUS}{_SYMBOL}")
_MEND_READINGS = "If they count, give each its own header, as in 'diameter 2 (mm)' or 'diameter 90° (mm)'."


def account_for_headers(table: Table, columns: dict[int, Column], chosen: Sequence[int]) -> None:
    """Record what was understood of the used columns' headers, and name the rest."""
    numbers = [word for i in chosen for word in columns[i].number.split() if word[0].isdigit()]
    # Runs are counted 1, 2, 3. A 90 among them is more likely an angle without its degree sign, and a 0.1 a factor.
    most = max(12, 2 * len(chosen)) if len(chosen) > 1 else 9
    counted = all(1 <= float(number) <= most or number == "0" for number in numbers)
    for i, column in columns.items():
        for text in column.understood if i in chosen else ():
            table.reading.account(i, text)
        table.reading.account(i, table.headings[i].aside)  # its words count as those outside the brackets do
        odd = [] if counted or i not in chosen else [word for word in column.number.split() if word[0].isdigit()]
        signs = _SIGNS.findall(table.headings[i].label) if i in chosen else []
        if i in table.reading.used and (sums := _arithmetic(table.headings[i], is_place=i not in chosen)):
            table.reading.warn(table.reading.stray(i, sums, *table.reading.used[i]))
        if i in chosen and column.deviation and _is_negated(table.headings[i].label):
            table.reading.warn(
                f"{table.place(i)}: a positive deviation was taken to lie above the nominal, though the header may say "
                "the reverse. Change the cells' signs if it does, and call the column 'deviation'."
            )
        if not (stray := listing(f"'{word}'" for word in (*column.extra, *odd, *signs))) or i not in table.reading.used:
            continue
        if i in chosen:
            angle = " An angle needs its degree sign, as in 90°." if odd else ""
            table.reading.warn(table.reading.stray(i, stray, *table.reading.used[i]) + angle)
        else:
            table.reading.notes[f"{stray} in the header of the {column.kind}"] = None


def _arithmetic(column: Heading, is_place: bool) -> str:
    """As in "d + 5" or "40 - z". Among readings a dash numbers the runs, as in "d-1"."""
    label = column.label
    for stated in column.stated:
        label = label.replace(stated.text, "|")
    found = _SUM.findall(label) + (_SUBTRACTION.findall(label) if is_place else [])
    return listing(f"'{text}'" for text in found)


def _is_negated(label: str) -> bool:
    """As in "-deviation" or "deviation (nominal - measured)"."""
    pairs = _DIFFERENCE.findall(known.plain(label))
    return label.startswith(("-", "−")) or any(a in known.NOMINAL and b in known.MEASURED for a, b in pairs)


def _numbers(cells: Iterable[str]) -> list[float]:
    return [number.value for number in map(parse, cells) if number]


def warn_of_lost_rows(whole: Table, data: Table, key: int, chosen: Sequence[int]) -> None:
    """Name the rows that were left out for a word such as "mean", but hold the only readings at their place."""
    if len(whole.grid.rows) == len(data.grid.rows) or data.grid.bulk or not chosen:
        return
    kept = {number for number, _ in data.grid.rows}
    places = _numbers(cells[key] for _, cells in data.grid.rows)
    values = _numbers(cells[i] for _, cells in data.grid.rows for i in chosen)
    if not places or not values:
        return
    near, slack = 0.01 * (max(places) - min(places)), max(values) - min(values)
    low, high, last = min(values) - slack, max(values) + slack, max(kept)
    for number, cells in whole.grid.rows:
        if number in kept or is_comment(cells) or len(cells) <= max(key, *chosen) or not (place := parse(cells[key])):
            continue
        # A closing row of means has the mean of the heights, which may be none of them.
        closing = number > last and min(places) <= place.value <= max(places)
        alike = any(low <= value <= high for value in _numbers(cells[i] for i in chosen))
        if alike and not closing and all(abs(place.value - other) > near for other in places):
            label = next((cell for cell in cells if cell[:1].isalpha()), "")
            data.reading.warn(
                f"{data.origin}, row {number}: '{label[:30]}' was taken for a summary, and the row was left out, "
                "though no other is at its place. If it is a reading, remove that text."
            )


def warn_of_left_out(tables: Iterable[Table]) -> None:
    """Name the columns that no part of a job used, but that could change its result."""
    by_file: dict[object, list[Table]] = {}
    for table in tables:
        by_file.setdefault((table.origin, tuple(table.reading.labels)), []).append(table)
    for same in by_file.values():
        table = same[0]
        used = {i for each in same for i in each.reading.used}
        columns = columns_of(table)
        repeated = any(columns[i].number or columns[i].kind == "run" for i in used if i in columns)
        for i, label in enumerate(table.reading.labels):
            if i in used:
                continue
            name = f"'{label}'" if label else f"number {i + 1}, which has no header,"
            if effect := _effect(table, i, columns.get(i), repeated):
                table.reading.warn(f"{table.origin}: the column {name} was left out. {effect}")
            elif not any(each.options.columns for each in same) and _holds_readings(table, i, columns, used):
                table.reading.warn(
                    f"{table.origin}: the column {name} was left out, but seems to hold readings. {_MEND_READINGS}"
                )


def warn_of_temperatures(table: Table) -> None:
    """For a table of sizes that is looked at without a job, which would decide what its temperatures do."""
    columns = columns_of(table)
    sizes = [c for i, c in columns.items() if i in table.reading.used and c.kind in ("radius", "diameter")]
    if not sizes or any(c.corrected or c.temperature is not None for c in sizes):
        return
    keys = "counts only if a job gives the part's `temperature` and `expansion`."
    for i, column in enumerate(table.headings):
        if is_temperature(column) and distinct_cells(table, i):
            mend = "corrects each reading only if a job gives the part's `expansion`." if i in columns else keys
            table.reading.warn(f"{table.origin}: the column '{column.label}' {mend}")
    if (titles := shape_titles.temperatures(table)) and all(abs(each - ROOM_TEMPERATURE) > 0.005 for each in titles):
        table.reading.warn(f"{table.origin}: the temperature in a title or footnote {keys}")


def _holds_readings(table: Table, i: int, columns: dict[int, Column], used: set[int]) -> bool:
    """Numbers like those of a used column of sizes, or under its merged header, that the header does not explain."""
    sizes = [j for j in used if j in columns and group(columns[j]) == "size"]
    explained = set(header_words(table.headings[i])) & (known.NOT_DATA | known.MEASURED | set(known.PART_WORDS))
    if explained or (i in columns and columns[i].kind != "size") or not (own := _numbers(distinct_cells(table, i))):
        return False
    if any(j < i and not any(table.reading.labels[j + 1 : i + 1]) for j in sizes):
        return True
    others = (_numbers(distinct_cells(table, j)) for j in sizes)
    return any(other and abs(median(own) - median(other)) < 1e-4 * abs(median(other)) for other in others)


def _effect(table: Table, i: int, column: Column | None, repeated: bool) -> str:
    every, cells = set(header_words(table.headings[i])), distinct_cells(table, i)
    if not cells or is_temperature(table.headings[i]):  # the job's reader knows which temperatures count
        return ""
    if _leaves_rows_out(every, cells):
        return "Every row was used, whatever it says there. Delete the rows that should not count."
    if every & known.UNCERTAINTY or (every & known.SCATTER and not repeated and table.headings[i].unit):
        return "It adds nothing to u. State it as a [[component]] of the job, unless one covers it already."
    if table.headings[i].label in ("t", "T") and any(15 < t < 30 for t in _numbers(cells)):
        return "If it is the part's temperature, call it 't (°C)' and give the part's `expansion` in a job."
    if every & known.CORRECTION or (every & {"offset", "bias"} and not every & {"x", "y", "centre", "center"}):
        return "It was not added to the sizes. If they do not include it yet, add it to them."
    if column and column.kind in ("roundness", "straightness"):
        return f"It adds nothing to u. To use it, name this file under the part's `{column.kind}` too."
    return ""


def _leaves_rows_out(header: set[str], cells: set[str]) -> bool:
    if header & _REJECTING:
        return not cells <= _NO | {"0"}
    if header & _CHOOSING:
        return not cells <= _YES | {"1"}
    return (cells <= _YES | _NO and bool(cells & _NO)) or any(map(_REJECTING_REMARK.search, cells))

"""What a table of results, points or masses holds beside its numbers: harmless words, and columns left out."""

from collections.abc import Mapping

from dimarea.io.tables.answers import ANSWERS
from dimarea.io.tables.table import Table
from dimarea.io.text.headings import Heading, Vocabulary, words
from dimarea.io.text.numbers import MISSING
from dimarea.io.text.units import TEMPERATURE, conversion

# Words that say where a number came from, and nothing of how to read it.
_HARMLESS = "final reported measured observed submitted total certificate optional yes no y n"
HARMLESS = frozenset(_HARMLESS.split())
_LINKS = ("of", "at", "bei", "bij", "à")
_SUBJECTS = {
    "uncertainty": "u uc ui ur urel unc uncertainty uncertainties sigma σ sd std k dof",
    "answer": "include included exclude excluded outlier outliers valid reject rejected omit withdrawn",
    "temperature": "temperature temp temperatur température temperatuur temperatura",
    "group": "loop petal run cycle series round",
    "other": "correction drift pressure factor offset unit units",
}


def plain_words(column: Heading) -> list[str]:
    """The header's words, without those that only link them."""
    return [word for word in column.words if word.lower() not in _LINKS]


def is_harmless(text: str) -> bool:
    said = {word.lower() for word in words(text)}
    return bool(said) and said <= HARMLESS


def account_for_temperature(table: Table, column: int, kelvin: float) -> None:
    """For a quantity that is taken to hold at this temperature, whether its header says so or not."""
    for stated in table.headings[column].stated:
        to_kelvin = conversion(stated.unit, TEMPERATURE)
        if to_kelvin and abs(stated.value * to_kelvin[0] + to_kelvin[1] - kelvin) < 0.005:
            table.reading.account(column, stated.text)


def settle(table: Table, vocabulary: Vocabulary, mends: Mapping[str, str]) -> None:
    """When a table has been read, pass its harmless asides, and warn of left-out columns that could count.

    `mends` has the advice for an "uncertainty", an "answer", a "temperature", a "group" or any "other" column.
    """
    for i, column in enumerate(table.headings):
        if i in table.reading.used:
            for remark in filter(is_harmless, column.remarks):
                table.reading.account(i, remark)
        elif any(warning.startswith(f"{table.place(i)}:") for warning in table.reading.warnings):
            continue
        elif subject := _subject(table, i, vocabulary):
            name = f"'{column.label}'" if column.label else f"number {i + 1}"
            table.reading.warn(
                f"{table.origin}: the column {name} has no meaning here and was left out. "
                + mends.get(subject, mends["other"])
            )


def filled_cells(table: Table, column: int) -> list[str]:
    cells = (cells[column].lower() for _, cells in table.grid.rows if column < len(cells))
    return [cell for cell in cells if cell not in MISSING]


def _subject(table: Table, i: int, vocabulary: Vocabulary) -> str | None:
    """What a column that was left out is about, if it could change the result."""
    column, cells = table.headings[i], filled_cells(table, i)
    said = set(column.name.split())
    if (not cells and not table.grid.bulk) or "nominal" in said:
        return None
    subject = next((subject for subject, names in _SUBJECTS.items() if said & set(names.split())), None)
    if subject == "group" and (len(set(cells)) == 1 or ("run" in said and len(set(cells)) == len(cells))):
        return None  # one group, or a count of the rows
    if subject:
        return subject
    if column.name == "t" or column.unit.lstrip("°ºdeg ") in ("C", "F", "K"):
        return "temperature"
    # A column that is 1 throughout is more likely a count than an answer.
    if set(cells) - {"1"} and all(cell in ANSWERS for cell in cells) and not column.unit:
        return "answer"
    return "other" if column.unit or column.k is not None or vocabulary(column) not in (None, "lab", "piece") else None

"""Columns that hold one of a few words: yes or no, up or down."""

import numpy as np

from dimarea.arrays import Array
from dimarea.io.tables.table import Table

ANSWERS = dict.fromkeys(("yes", "y", "true", "1", "x", "ja", "oui", "sí", "sì", "si", "wahr", "vrai", "✓"), True)
ANSWERS |= dict.fromkeys(("no", "n", "false", "0", "nein", "non", "nee", "falsch", "faux"), False)
DIRECTIONS = dict.fromkeys(("up", "u", "rising", "increasing", "ascending", "↑"), 1.0)
DIRECTIONS |= dict.fromkeys(("down", "d", "falling", "decreasing", "descending", "↓"), -1.0)


def included_rows(table: Table, column: int | None) -> Array:
    if column is None:
        return np.ones(len(table.rows), dtype=bool)
    answers = [cell.lower() for cell in table.texts(column, "include")]
    # An empty cell beside "no" means yes. Beside only "yes" or "x" it could mean either.
    known = ANSWERS | ({} if {ANSWERS.get(a) for a in answers} == {True, None} else {"": True})
    table.refuse(column, np.array([a not in known for a in answers]), "is this result included? Write yes or no.")
    return np.array([known[answer] for answer in answers])


def directions(table: Table, column: int) -> Array:
    """+1 for up and −1 for down."""
    cells = [cell.lower() for cell in table.texts(column, "direction")]
    table.refuse(
        column, np.array([cell not in DIRECTIONS for cell in cells]), "this is no direction. Write up or down."
    )
    return np.array([DIRECTIONS[cell] for cell in cells])

"""The record of how a table was understood, and what in it deserves a warning."""

from dataclasses import dataclass, field

from dimarea.errors import listing
from dimarea.io.text.headings import Heading, heading


@dataclass
class Reading:
    """How a table was understood, filled in as its columns are used."""

    origin: str
    form: str
    labels: list[str]
    used: dict[int, tuple[str, str]] = field(default_factory=dict)  # role and unit
    rows: str = ""
    notes: dict[str, None] = field(default_factory=dict)
    complete_rows_left_out: dict[int, str] = field(default_factory=dict)  # with their names
    hidden_rows: set[int] = field(default_factory=set)  # among those used
    hidden_columns: set[int] = field(default_factory=set)
    warnings: dict[str, None] = field(default_factory=dict)
    accounted: set[tuple[int, str]] = field(default_factory=set)  # the tokens of headers that a reader has used

    def account(self, column: int, token: str) -> None:
        """Record that a header's "k", stated value or remark has been used."""
        self.accounted.add((column, token))

    def warn(self, warning: str) -> None:
        self.warnings[warning] = None

    def unseen(self) -> list[str]:
        """Warnings for what the result does not show of the table."""
        return [*self._hidden(), *self._unaccounted(), *self.warnings]

    def _unaccounted(self) -> list[str]:
        warnings = []
        for i, (role, unit) in sorted(self.used.items()):
            tokens = _tokens(heading(self.labels[i])) if i < len(self.labels) else {}
            if stray := [f"'{text}'" for key, text in tokens.items() if (i, key) not in self.accounted and key != unit]:
                warnings.append(self.stray(i, listing(stray), role, unit))
        return warnings

    def stray(self, column: int, tokens: str, role: str, unit: str) -> str:
        """The warning for a part of a header that had no effect."""
        read = role if unit in ("", "1") else f"{role} in {unit}"
        return (
            f"{self.origin}, column '{self.labels[column]}': {tokens} in the header had no effect. The column was read "
            f"as plain {read}. If that is right, take it out of the header."
        )

    def _hidden(self) -> list[str]:
        """A warning if something was used that Excel does not show. People hide rows both to tidy and to reject."""
        columns = [f"'{self.labels[i]}'" for i in sorted(self.hidden_columns & set(self.used))]
        kinds = {"row(s)": list(map(str, sorted(self.hidden_rows))), "column(s)": columns}
        what = " and ".join(f"{kind} {listing(names)}" for kind, names in kinds.items() if names)
        mend = "If they should not count, delete them."
        return [f"{self.origin}: {what} are hidden or filtered out in Excel, but were used. {mend}"] if what else []

    def doubts(self) -> list[str]:
        """Warnings for rows that were left out but look as if they should count, where little else stands."""
        return [
            f"{self.origin}, row {number}: '{name}' was taken for a summary or a comment, and left out. "
            "If it is data, rename it."
            for number, name in self.complete_rows_left_out.items()
        ]

    @property
    def left_out(self) -> list[str]:
        unused = [f"'{label}'" for i, label in enumerate(self.labels) if label and i not in self.used]
        return [*([f"column(s) {listing(unused, 12)}"] if unused else []), *self.notes]


def _tokens(column: Heading) -> dict[str, str]:
    tokens = {text: text for text in (*(stated.text for stated in column.stated), *column.remarks)}
    return tokens if column.k is None else {"k": f"k={column.k:g}", **tokens}

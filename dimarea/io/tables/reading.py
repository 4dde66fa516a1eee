"""The record of how a table was understood, and what in it deserves a warning."""

from dataclasses import dataclass, field

from dimarea.errors import listing
from dimarea.io.text.headings import heading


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

    def unseen(self) -> list[str]:
        """A warning if something was used that Excel does not show. People hide rows both to tidy and to reject."""
        columns = [f"'{self.labels[i]}'" for i in sorted(self.hidden_columns & set(self.used))]
        kinds = {"row(s)": list(map(str, sorted(self.hidden_rows))), "column(s)": columns}
        what = " and ".join(f"{kind} {listing(names)}" for kind, names in kinds.items() if names)
        mend = "If they should not count, delete them."
        return [f"{self.origin}: {what} are hidden or filtered out in Excel, but were used. {mend}"] if what else []

    def doubts(self) -> list[str]:
        """Warnings for what was left out but looks as if it should count, in a table where little else stands."""
        warnings = [
            f"{self.origin}, row {number}: '{name}' was taken for a summary or a comment, and left out. "
            "If it is data, rename it."
            for number, name in self.complete_rows_left_out.items()
        ]
        for i, column in enumerate(map(heading, self.labels)):
            weighty = column.unit or column.name.split()[:1] in (["u"], ["k"], ["include"], ["exclude"], ["excluded"])
            if weighty and i not in self.used and "nominal" not in column.name:
                warnings.append(
                    f"{self.origin}: the column '{column.label}' has no meaning here and was left out. If it should "
                    "count, rename it or state it in the job."
                )
        return warnings

    @property
    def left_out(self) -> list[str]:
        unused = [f"'{label}'" for i, label in enumerate(self.labels) if label and i not in self.used]
        return [*([f"column(s) {listing(unused, 12)}"] if unused else []), *self.notes]

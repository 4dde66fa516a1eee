"""What a user may say about a table, where the file does not."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from dimarea.io.text.headings import Heading


@dataclass(frozen=True)
class Options:
    """What a job may say about a table. `columns` and `units` are keyed by a column's role."""

    sheet: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    unit: str | None = None
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    select: str | None = None
    axis: str | None = None
    height: float | None = None
    angle: float | None = None

    def named(self, column: Heading) -> str | None:
        """The role that the job gives this column. A match in letter case comes first, for r and R."""
        spellings = (column.label, " ".join(column.words), column.label.split("(")[0].split("[")[0].strip())
        for fold in (str, str.lower):
            for role, names in self.columns.items():
                if any(fold(n) == fold(s) and (len(n) > 1 or n == s) for n in names for s in spellings):
                    return role
        return None

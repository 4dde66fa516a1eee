"""A job's [certificate] as the heading of its report."""

from collections.abc import Mapping

_PLACES = {"laboratory": "At the laboratory", "customer": "At the customer's", "other": "Elsewhere"}


def heading(certificate: Mapping[str, str]) -> tuple[tuple[str, str], ...]:
    """Pairs of a label and its text, for the entries that were given."""

    def joined(separator: str, *keys: str) -> str:
        return separator.join(certificate[key] for key in keys if key in certificate)

    start, end = joined("", "start"), joined("", "end")
    if start and end:
        dates = ("Date", start) if start == end else ("Dates", f"{start} to {end}")
    else:
        dates = ("Started", start) if start else ("Ended", end)
    rows = (
        ("Certificate number", joined("", "number")),
        dates,
        ("Item", joined("", "item")),
        ("Serial number", joined("", "serial")),
        ("Laboratory", joined(", ", "laboratory", "country")),
        ("Responsible", joined("", "responsible")),
        ("Customer", joined(", ", "customer", "customer_country")),
        ("Place", _PLACES.get(joined("", "location"), "")),
    )
    return tuple(row for row in rows if row[1])

"""The [certificate] table: labels that say what was calibrated, for whom, and when."""

import re
from contextlib import suppress
from datetime import date

from dimarea.io.jobs.keys.kinds import Choice, Country, Date
from dimarea.io.jobs.section import Section

_ISO = re.compile(r"(?P<year>\d{4})-(?P<month>\d\d?)-(?P<day>\d\d?)")
_GERMAN = re.compile(r"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?(?P<year>\d{4})")
# The heading with the blank lines before it, and all that follows as far as its last key.
_REMARKS = rb"(?:[ \t]*(?:#[^\r\n]*)?\r?\n)*+"
_TABLE = re.compile(
    rb"(?:\A|(?<=\n))(?:[ \t]*\r?\n){0,9}[ \t]*\[ *certificate *\][^\n]*\n?(?:%b[ \t]*+[^\[\s][^\n]*\n?)*" % _REMARKS
)


def read_certificate(section: Section) -> dict[str, str]:
    """The entries that are not blank, in their declared order, with dates and countries in their ISO forms."""
    entries = {}
    for key in section.group.keys:
        given = section.content.get(key.name, "")
        if isinstance(given, str) and not given.strip():
            continue
        if isinstance(key, Date):
            entries[key.name] = _date(section, key.name).isoformat()
        elif isinstance(key, Country):
            entries[key.name] = _country(section, key.name)
        elif isinstance(key, Choice):
            entries[key.name] = section.choice(key.name)
        elif section.text(key.name):
            entries[key.name] = given.strip()  # not tidied like a number: a name keeps its own dashes and quotes
    if "start" in entries and "end" in entries and entries["end"] < entries["start"]:
        section.fail("end", f"{entries['end']} is before the start, {entries['start']}. Correct one of the dates.")
    return entries


def _date(section: Section, key: str) -> date:
    given = section.content[key]
    with suppress(ValueError, TypeError):
        if isinstance(given, date):
            return date(given.year, given.month, given.day)
        text = section.text(key) if isinstance(given, str) else ""
        if match := _ISO.fullmatch(text) or _GERMAN.fullmatch(text):
            return date(int(match["year"]), int(match["month"]), int(match["day"]))
    section.fail(key, f'{str(given)[:40]!r} cannot be read as one date. Write it like 2026-03-17 or "17.03.2026".')


def _country(section: Section, key: str) -> str:
    from iso3166 import countries, countries_by_alpha2

    text = section.text(key)
    if text.upper() in countries_by_alpha2:
        return text.upper()
    meant = countries.get("GB" if text.upper() == "UK" else text, None)
    mend = f'Write "{meant.alpha2}" for {meant.name}.' if meant else 'Write one such as "DE" or "GB".'
    section.fail(key, f"'{text[:40]}' is not a country's two-letter code in ISO 3166. {mend}")


def without_certificate(job: bytes) -> bytes:
    """A job file as it most likely was before the table was added to it."""
    return _TABLE.sub(b"", job)

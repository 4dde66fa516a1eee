"""The one exception that bad input raises."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot give a trustworthy result. The message says where, why and what to change."""


class MissingFile(InputError):
    """A file that is not there. A job then adds the key that names it."""


@contextmanager
def located(where: str) -> Iterator[None]:
    """Put a file, row or key in front of the message of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        if not where or str(error).startswith(where):
            raise
        raise InputError(f"{where}: {error}") from None


def closest(word: str, known: Iterable[str]) -> str | None:
    """The known word that this one is probably a misspelling of."""
    folded = {option.lower(): option for option in known}
    near = get_close_matches(word.lower(), folded, n=1)
    return folded[near[0]] if near else None


def suggest(word: str, known: Iterable[str]) -> str:
    """The mend for a word that is not among the known ones."""
    options = list(known)
    near = closest(word, options)
    return f"Did you mean '{near}'?" if near else f"Use one of: {listing(options, 30)}."


def listing(items: Iterable[object], most: int = 6) -> str:
    """Items joined by commas, cut short so that a message stays readable."""
    words = [str(item) for item in items]
    more = f" and {len(words) - most} more" if len(words) > most else ""
    return ", ".join(words[:most]) + more

"""Output that any console or pipe can take."""

import codecs
import re
import sys
import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_PLAIN = {
    "µ": "u",
    "μ": "u",
    "²": "^2",
    "³": "^3",
    "±": "+/-",
    "°": "deg",
    "∞": "inf",
    "λ": "lambda",
    "χ": "chi",
    "τ": "tau",
    "σ": "sigma",
    "Δ": "Delta",
    "−": "-",
    "–": "-",
    "…": "...",
    "Ø": "dia",
    "∂": "d",
}


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    spelled = (_PLAIN.get(c) or unicodedata.normalize("NFKD", c).encode("ascii", "ignore").decode() for c in missing)
    return "".join(each or "?" for each in spelled), error.end


def prepare_streams() -> None:
    codecs.register_error("dimarea", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="dimarea")


def tell(message: str) -> None:
    """One line on standard error, without any control code from a user's file."""
    print(re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", message), file=sys.stderr)


@contextmanager
def progress_line() -> Iterator[Callable[[int, int | None], None] | None]:
    """A counter of Monte Carlo trials, shown only on a terminal and only if the run lasts."""
    due, shown = time.monotonic() + 1.0, False

    def show(done: int, total: int | None) -> None:
        nonlocal due, shown
        if time.monotonic() > due:
            due, shown = time.monotonic() + 0.2, True
            share = f" of {total:,} ({done / total:.0%})" if total else ""
            print(f"\rMonte Carlo: {done:,} trials{share}. Ctrl-C stops.", end="", file=sys.stderr, flush=True)

    try:
        yield show if sys.stderr.isatty() else None
    finally:
        if shown:
            print("\r" + " " * 76 + "\r", end="", file=sys.stderr, flush=True)

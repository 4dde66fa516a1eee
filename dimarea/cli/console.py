"""Output that any console or pipe can take."""

import codecs
import os
import re
import sys
import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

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


class OutputLost(Exception):
    """Standard output or error is full or closed. It is no OSError, which click would end on without a word."""


class _Watched:
    """A standard stream whose failures can be told from those of any file."""

    def __init__(self, stream: TextIO, label: str) -> None:
        self._stream, self._label = stream, label

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            count = self._stream.write(text)
            self._stream.flush()
        except OSError as error:
            if not text:  # click tries a stream with empty text, and would hide the failure
                return 0
            # Python would try the rest again as it exits, and complain again.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self._stream.fileno())
            raise OutputLost(f"{self._label} cannot be written ({error.strerror or error}).") from None
        return count


@contextmanager
def prepared_streams() -> Iterator[None]:
    codecs.register_error("dimarea", _spell_out)
    streams = {"stdout": (sys.stdout, "standard output"), "stderr": (sys.stderr, "standard error")}
    for name, (stream, label) in streams.items():
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="dimarea")
            setattr(sys, name, _Watched(stream, label))
    try:
        yield
    finally:
        for name, (stream, _) in streams.items():
            setattr(sys, name, stream)


def tell(message: str) -> None:
    """One line on standard error, without any control code from a user's file."""
    print(re.sub(r"[\x00-\x1f\x7f-\x9f]", "?", message), file=sys.stderr)


class _Counter:
    """One line on a terminal, which appears only once the run has lasted a second."""

    def __init__(self) -> None:
        self._due, self.shown = time.monotonic() + 1.0, False

    def __call__(self, done: int, total: int | None) -> None:
        share = f" of {total:,} ({done / total:.0%})" if total else ""
        self.step(f"Monte Carlo: {done:,} trials{share}")

    def step(self, what: str) -> None:
        if time.monotonic() > self._due:
            self._due, self.shown = time.monotonic() + 0.2, True
            print(f"\r{what + '. Ctrl-C stops.':76}", end="", file=sys.stderr, flush=True)


@contextmanager
def progress_line() -> Iterator[Callable[[int, int | None], None] | None]:
    """A counter of Monte Carlo trials and of other long work, if standard error is a terminal."""
    counter = _Counter()
    try:
        yield counter if sys.stderr.isatty() else None
    finally:
        if counter.shown:
            print("\r" + " " * 76 + "\r", end="", file=sys.stderr, flush=True)

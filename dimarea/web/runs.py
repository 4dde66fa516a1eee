"""One calculation, on a thread of its own, so that it can show its progress and be stopped."""

import logging
import threading
from contextlib import suppress
from typing import Any

import dimarea
from dimarea.errors import InputError
from dimarea.report.document import Document
from dimarea.web.work import Work

_one_at_a_time = threading.Lock()


class _Stopped(Exception):
    pass


class Run:
    """When `done` is set, there is either a `result` with its `document`, or a `refusal`.

    With `trials`, it is the Monte Carlo check of the `plain` run, to which the page returns if it fails or is stopped.
    """

    def __init__(self, work: Work, trials: int | str | None = None, plain: "Run | None" = None) -> None:
        self.work, self.trials, self.plain = work, trials, plain
        self.result: dimarea.Result | None = None
        self.document: Document | None = None
        self.refusal = ""
        self.doing = "Calculating"
        self.share: float | None = None
        self.done, self._stop = threading.Event(), threading.Event()
        if work.job:
            threading.Thread(target=self._calculate, daemon=True).start()
        else:
            self.done.set()

    def stop(self) -> None:
        self._stop.set()

    def __call__(self, done: int, total: int | None) -> None:
        """The API's `progress`."""
        self.share = done / total if total else None
        self.step(f"Monte Carlo: {done:,} trials" + (f" of {total:,}" if total else ""))

    def step(self, what: str) -> None:
        if self._stop.is_set():
            raise _Stopped
        self.doing = what

    def _calculate(self) -> None:
        flags: dict[str, Any] = {"monte_carlo": self.trials, "progress": self}
        try:
            with _one_at_a_time, dimarea.from_memory(self.work.files):
                self.step(self.doing)
                result = self.work.calculate(**(flags if simulates(self.work) else {}))
                self.document, self.result = result._document, result
        except _Stopped:
            self.refusal = "The calculation was stopped. It starts again at the next edit."
        except InputError as error:
            self.refusal = str(error)
        except MemoryError:
            self.refusal = "There is too little memory for this job. Thin the data, or take fewer trials."
        except Exception as error:  # the page must outlive it, with the user's work
            logging.getLogger(__name__).exception("the calculation failed")
            self.refusal = f"This is a fault in dimarea ({error!r}). Download the job, and send it to the maintainers."
        finally:
            self.done.set()


def simulates(work: Work) -> bool:
    return not work.compares and "monte_carlo" in work.kind.keys.by_name


def warm_up() -> None:
    """Load the libraries and units, while the user is still looking for files."""
    table = {"height (mm)": [0, 20, 40], "piston radius (mm)": [5, 5, 5], "bore radius (mm)": [5.001, 5.002, 5.001]}
    with _one_at_a_time, suppress(InputError):
        str(dimarea.effective_area(table))

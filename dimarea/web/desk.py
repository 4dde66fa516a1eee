"""What one server holds: the present work with its calculation, and the steps that led to it."""

import threading

from dimarea.errors import InputError
from dimarea.web.runs import Run, simulates
from dimarea.web.work import MOST_STORED, Work

TRIALS = {"auto": "until stable", "100000": "100,000 trials", "1000000": "1,000,000 trials"}
_MOST_STEPS = 50


class Desk:
    """`revision` counts the changes of the work, and `edition` those of the result too. Hold `lock` to use it."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.run = Run(Work())
        self.revision = self.edition = 0
        self.earlier: list[Work] = []
        self.notices: list[str] = []

    def _show(self, run: Run) -> None:
        self.run.stop()
        self.run = run
        self.edition += 1

    def change(self, work: Work) -> None:
        self.earlier = [*self.earlier, self.run.work][-_MOST_STEPS:]
        while _size([*self.earlier, work]) > 2 * MOST_STORED:
            del self.earlier[0]
        self._take(work)

    def undo(self) -> None:
        if self.earlier:
            self._take(self.earlier.pop())

    def _take(self, work: Work) -> None:
        self.revision += 1
        self._show(Run(work))

    def simulate(self, trials: str) -> None:
        plain = self.run.plain or self.run
        if trials not in TRIALS or not simulates(plain.work) or not plain.result:
            raise InputError("Monte Carlo needs a result to check.")
        self._show(Run(plain.work, trials if trials == "auto" else int(trials), plain))

    def stop(self) -> None:
        self.run.stop()
        if self.run.plain and not self.run.done.is_set():
            self.notices = ["Monte Carlo was stopped."]
            self._show(self.run.plain)

    def settle(self) -> None:
        """If Monte Carlo is refused, the result without it still holds."""
        if self.run.plain and self.run.done.is_set() and self.run.refusal:
            self.notices = [f"Monte Carlo did not run. {self.run.refusal}"]
            self._show(self.run.plain)


def _size(works: list[Work]) -> int:
    """Steps share the files that they did not change."""
    return sum({id(content): len(content) for work in works for content in work.files.values()}.values())

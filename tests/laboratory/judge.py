"""Repeats each practice and sets what dimarea states against the truth.

From tests/, `python -m laboratory.judge [repeats] [name …] [-v]` prints the table of docs/validation.md.
"""

import argparse
import re
import zlib
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np

import dimarea
from laboratory.practices import PRACTICES

PROBABILITY = 0.95

# The targets
LEAST_COVERED = 0.90
MOST_WIDTH = 2.0
LEAST_WARNED = 0.90
MOST_FALSE_WARNINGS = 0.02


@dataclass(frozen=True)
class Verdict:
    """Shares are of all repeats, so a refused job counts as neither covered nor warned."""

    covered: float
    width: float  # the median stated half-width, over the one that would just have covered 95 % of the errors
    expected_warning: float
    any_warning: float
    refused: float
    warnings: tuple  # (text, in how many repeats), the commonest first
    refusals: tuple  # likewise


def without_numbers(message):
    """Messages that differ only in their numbers are counted as one."""
    return re.sub(r"(?<!\w)[-+−]?\d+(\.\d+)?(e[-+]?\d+)?", "#", message)


def holds(warning, words):
    return all(word.lower() in warning.lower() for word in words)


def judge(practice, repeats):
    errors, stated = [], []
    expected = warned = 0
    warnings, refusals = Counter(), Counter()
    for repeat in range(repeats):
        # Seeded by name, so that a short series is the start of a long one and a new practice disturbs no other.
        job, truth = practice.measure(np.random.default_rng([zlib.crc32(practice.name.encode()), repeat]))
        try:
            result = dimarea.effective_area(job)
        except dimarea.InputError as refusal:
            refusals[without_numbers(str(refusal))] += 1
            continue
        errors.append(abs(result.A0.value - truth))
        stated.append(result.A0.expanded(PROBABILITY))
        warned += bool(result.warnings)
        expected += bool(practice.warns) and any(holds(warning, practice.warns) for warning in result.warnings)
        warnings.update(sorted({without_numbers(warning) for warning in result.warnings}))
    return Verdict(
        covered=int(np.sum(np.less_equal(errors, stated))) / repeats,
        width=float(np.median(stated) / np.quantile(errors, PROBABILITY)) if errors else np.nan,
        expected_warning=expected / repeats,
        any_warning=warned / repeats,
        refused=refusals.total() / repeats,
        warnings=tuple(warnings.most_common()),
        refusals=tuple(refusals.most_common()),
    )


def shortfalls(practice, verdict):
    """The targets that were missed, with no allowance for chance."""
    missed = {
        f"{percent(verdict.refused)} refused": verdict.refused > 0,
        "too narrow": not practice.warns and verdict.covered < LEAST_COVERED,
        "too wide": not practice.warns and verdict.width > MOST_WIDTH,
        "not warned": practice.warns and verdict.expected_warning < LEAST_WARNED,
        "false warnings": practice.sound and verdict.any_warning > MOST_FALSE_WARNINGS,
    }
    return [target for target, is_missed in missed.items() if is_missed]


def percent(share):
    return f"{100 * share:.1f} %"


def row(practice, verdict):
    cells = [
        f"`{practice.name}`",
        practice.title,
        "warns" if practice.warns else "covers, no warning" if practice.sound else "covers",
        percent(verdict.covered),
        "–" if np.isnan(verdict.width) else f"{verdict.width:.2f}",
        percent(verdict.expected_warning) if practice.warns else "–",
        percent(verdict.any_warning),
        ", ".join(shortfalls(practice, verdict)) or "met",
    ]
    return f"| {' | '.join(cells)} |"


def main():
    parser = argparse.ArgumentParser(prog="python -m laboratory.judge", description=__doc__)
    parser.add_argument("words", nargs="*", metavar="repeats | name", help="by default 500 repeats of every practice")
    parser.add_argument("-v", "--verbose", action="store_true", help="also list the commonest warnings")
    arguments = parser.parse_intermixed_args()
    names = arguments.words
    repeats = int(names.pop(0)) if names and names[0].isdecimal() else 500
    if repeats < 1:
        parser.error("at least one repeat is needed")
    if unknown := [name for name in names if name not in PRACTICES]:
        parser.error(f"no practice {', '.join(unknown)}; there are {', '.join(PRACTICES)}")
    practices = [PRACTICES[name] for name in names or PRACTICES]

    print("| Name | Practice | Expected | Covered | Width / needed | Right warning | Any warning | Targets |")
    print("| --- | --- | --- | ---: | ---: | ---: | ---: | --- |")
    notes = []
    with ProcessPoolExecutor() as pool:
        for practice, verdict in zip(practices, pool.map(partial(judge, repeats=repeats), practices), strict=True):
            print(row(practice, verdict), flush=True)
            shown = {"refused": verdict.refusals[:3], "warned": verdict.warnings[:3] if arguments.verbose else ()}
            for kind, messages in shown.items():
                notes += [f"- `{practice.name}`, {kind} {count} of {repeats}: {text}" for text, count in messages]
    if notes:
        print("", *notes, sep="\n")


if __name__ == "__main__":
    main()

"""The Monte Carlo engine: blocks of trials on several threads, reproducible from one seed."""

import math
import os
import secrets
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dimarea.arrays import Array
from dimarea.errors import InputError
from dimarea.uncertainty.models import Model
from dimarea.uncertainty.sampling import Sampler

_BLOCK_ELEMENTS = 131_072  # small enough for the cache, large enough that threads seldom wait for each other
_BATCH = 10_000  # JCGM 101, 7.9.4
_ROUND = 10  # batches between looks at the stability; a few can agree by chance
_MOST_AUTOMATIC = 5_000_000
_FEWEST, _MOST = 100, 100_000_000


@dataclass(frozen=True)
class Settings:
    trials: int | Literal["auto"] = "auto"
    seed: int | None = None
    threads: int | None = None
    probability: float = 0.95
    progress: Callable[[int, int | None], None] | None = None
    k: float | None = None  # the result's coverage factor, unless that comes from the probability


@dataclass(frozen=True)
class Run:
    """The outputs (k, trials) of a model, NaN where a trial has no result."""

    outputs: Array
    seed: int
    probability: float
    stable: bool | None  # None unless the run was adaptive
    k: float | None = None


def generator(seed: int, stream: int) -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=(stream,))))


def default_threads() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, 8)


def tolerance(u: float, digits: int) -> float:
    """Half a unit in the last of u's significant digits (JCGM 101, 7.9.2)."""
    if not u > 0:
        return 0.0
    return 0.5 * 10.0 ** (int(f"{u:.{digits - 1}e}".split("e")[1]) - digits + 1)


def simulate(model: Model, inputs: object, settings: Settings, width: int = 1) -> Run:
    """Run the model on draws of a record of inputs. `width` is the length of its longest array for one trial."""
    sampler = Sampler(inputs)
    seed = secrets.randbelow(2**32) if settings.seed is None else settings.seed
    widest = max(width, sampler.longest)
    # Each stream of trials has its own generator and a length that only the model decides, so the
    # number of threads cannot change the result.
    length = next((n for n in (10_000, 2_000) if n * widest <= 4 * _BLOCK_ELEMENTS), 500)
    block = math.ceil(length / math.ceil(length * widest / _BLOCK_ELEMENTS))
    # Freeing one large array teaches glibc to keep the blocks' memory instead of mapping it anew each time.
    np.empty(16 * _BLOCK_ELEMENTS)
    count = np.shape(model(sampler.draw(generator(seed, 0), 1)))[-1]
    _check(settings, count)
    total = None if settings.trials == "auto" else settings.trials
    stop = threading.Event()

    def fill(outputs: Array, stream: int) -> int:
        rng = generator(seed, stream)
        for start in range(0, outputs.shape[1], block):
            if stop.is_set():
                break
            target = outputs[:, start : start + block]
            target.T[:] = model(sampler.draw(rng, target.shape[1]))
        return int(outputs.shape[1])

    with ThreadPoolExecutor(settings.threads or default_threads()) as pool:

        def run(done: int, trials: int) -> Array:
            outputs = np.empty((count, trials))
            starts = range(0, trials, length)
            tasks = [pool.submit(fill, outputs[:, s : s + length], (done + s) // length) for s in starts]
            for task in tasks:
                done += task.result()
                if settings.progress:
                    settings.progress(done, total)
            return outputs

        try:
            outputs, stable = (run(0, total), None) if total else _adapt(run, settings.probability)
        finally:
            stop.set()  # after Ctrl-C the threads end within a block
            pool.shutdown(cancel_futures=True)
    return Run(outputs, seed, settings.probability, stable, settings.k)


def _check(settings: Settings, outputs: int) -> None:
    most = _MOST // outputs
    if settings.trials != "auto" and not _FEWEST <= settings.trials <= most:
        raise InputError(
            f"Monte Carlo cannot use {settings.trials} trials. Ask for {_FEWEST} to {most:,}, or for 'auto'."
        )


def _adapt(run: Callable[[int, int], Array], probability: float) -> tuple[Array, bool]:
    """Add batches until mean, u and both interval ends are stable to two digits of u."""
    size = _BATCH * math.ceil(round(100 / (1 - probability)) / _BATCH)
    tails = [(1 - probability) / 2, (1 + probability) / 2]
    rounds: list[Array] = []
    figures = []
    stable = False
    while not stable and sum(each.size for each in rounds) < _MOST_AUTOMATIC:
        rounds.append(run(len(rounds) * _ROUND * size, _ROUND * size))
        for batch in np.split(rounds[-1], _ROUND, axis=1):
            valid = batch[:, np.isfinite(batch).all(axis=0)]
            if valid.shape[1] < 2:
                return np.hstack(rounds), False
            figures.append([valid.mean(axis=1), valid.std(axis=1, ddof=1), *np.quantile(valid, tails, axis=1)])
        table = np.array(figures)
        spread = 2 * table.std(axis=0, ddof=1).max(axis=0) / math.sqrt(len(table))
        mean, u = table[:, :2].mean(axis=0)
        stable = bool(np.all(spread <= np.maximum([tolerance(each, 2) for each in u], 1e-13 * np.abs(mean))))
    return np.hstack(rounds), stable

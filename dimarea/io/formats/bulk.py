"""Long stretches of plain numbers, parsed by pandas on several threads."""

import csv
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from dimarea.arrays import Array
from dimarea.io.text.numbers import MISSING
from dimarea.uncertainty.montecarlo import default_threads


def occurrences(data: bytes | memoryview, character: str) -> int:
    """Like bytes.count, but several times as fast."""
    view = np.frombuffer(data, np.uint8)
    return sum(int(np.count_nonzero(view[i : i + 2**18] == ord(character))) for i in range(0, len(view), 2**18))


def plain_columns(data: bytes, begin: int, end: int, separator: str, mark: str, width: int) -> list[list[Array]]:
    """Each column in pieces, or nothing unless these lines are all full rows of ordinary numbers."""
    size = end - begin
    threads = min(default_threads(), 4, size // 200_000 + 1)
    # Each call to pandas has a fixed cost, but large pieces take fresh memory, which only a large file repays.
    most = min(max(size // 8, 1_000_000), 4_000_000)
    # Equal pieces, as many for each thread, so that none waits for another.
    step = size // (threads * (size // (threads * most) + 1)) + 1
    cuts = sorted({begin, end, *(data.find(b"\n", cut) + 1 for cut in range(begin + step, end, step))})
    view = memoryview(data)
    with ThreadPoolExecutor(threads) as pool:
        try:
            pieces = list(pool.map(lambda a, b: _columns(view[a:b], separator, mark, width), cuts, cuts[1:]))
        except ValueError:
            pool.shutdown(cancel_futures=True)
            return []
    return [list(column) for column in zip(*pieces, strict=True)]


@dataclass
class _Stream:
    """Bytes that pandas takes as they are. It would decode a BytesIO only to encode it again."""

    left: memoryview

    def read(self, size: int) -> bytes:
        taken, self.left = self.left[:size], self.left[size:]
        return bytes(taken)

    def __iter__(self) -> Iterator[bytes]:  # pandas knows a file by this
        return iter(bytes(self.left).splitlines(keepends=True))


def _columns(piece: memoryview, separator: str, mark: str, width: int) -> list[Array]:
    stream: Any = _Stream(piece)
    frame = pd.read_csv(
        stream,
        sep=separator,
        header=None,
        dtype=float,
        decimal=mark,
        engine="c",
        quoting=csv.QUOTE_NONE,
        na_values=sorted(MISSING),
        keep_default_na=False,
        skip_blank_lines=False,
        low_memory=False,
    )
    columns = [frame[column].to_numpy() for column in frame]
    if len(columns) != width or any(max(np.fmax.reduce(c), -np.fmin.reduce(c)) >= 1e30 for c in columns):
        raise ValueError
    # pandas fills a short row with NaN without a word, so the separators are counted.
    if np.isnan(columns[-1]).any() and occurrences(piece, separator) != len(frame) * (width - 1):
        raise ValueError
    # Excel saves rows that only ever had a format as bare separators. They are no data, and are skipped one by one.
    if np.isnan(columns[0]).any() and frame.isna().all(axis=1).any():
        raise ValueError
    return columns

"""Shorter forms of tables for the eye. The workbook keeps the long ones."""

import re
from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from dimarea.errors import listing
from dimarea.report.document import Fold, Section

NEGLIGIBLE = 0.0005  # of u², so that the line's share would be shown as 0.0 %
_SHARE, _DOF = "share (%)", "dof"


def folded_budget(section: Section, shares: Sequence[float]) -> Section:
    """Negligible lines as one, added in quadrature. `shares` has each line's share of u², and the total comes last."""
    assert section.frame is not None
    small = pd.Series(shares, dtype=float) < NEGLIGIBLE
    if small.sum() < 2 or small.all():
        return section
    lines, total = section.frame.iloc[:-1], section.frame.iloc[-1:]
    sizes = [name for name in lines.columns[1:] if name not in (_SHARE, _DOF)]
    together = ((lines.loc[small, sizes] ** 2).sum() ** 0.5).to_dict()
    if _SHARE in lines:
        together[_SHARE] = lines.loc[small, _SHARE].sum()
    one = pd.DataFrame([{"component": f"{small.sum()} negligible lines together", **together}])
    frame = pd.concat([lines[~small], one, total], ignore_index=True)
    names = "; ".join(lines.loc[small, "component"].head(30)) + ("; and more" if small.sum() > 30 else "")
    note = f"The negligible lines are each less than {NEGLIGIBLE * 100:g} % of u². They are: {names}."
    return replace(section, fold=Fold(frame, note))


def in_ranges(names: str) -> str:
    """Names that count up in steps of one, as ranges: "P 1 2 3 4 7" becomes "P 1–4 7"."""
    runs: list[list[str]] = []
    following = None
    for name in names.split(" "):
        if name == following:
            runs[-1].append(name)
        else:
            runs.append([name])
        number = re.fullmatch(r"(\D*)([0-9]{1,9})", name)
        following = f"{number[1]}{int(number[2]) + 1:0{len(number[2])}}" if number else None
    return " ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else " ".join(run) for run in runs)


def folded_pieces(section: Section) -> Section:
    """Lists of mass pieces as ranges, and one line for all the rows of a table that have the same load."""
    if section.frame is None or "pieces" not in section.frame:
        return section
    frame = section.frame.assign(pieces=section.frame["pieces"].map(in_ranges))
    ranged = not frame["pieces"].equals(section.frame["pieces"])
    if "row" in frame:
        loads = frame.groupby(list(frame.columns.drop("row")), sort=False, dropna=False)["row"]
        rows = loads.agg(lambda each: listing(each, len(each))).rename("rows").reset_index()
        frame = rows[["rows", *rows.columns.drop("rows")]]
    return replace(section, fold=Fold(frame, "A range of pieces includes every number between its ends." * ranged))

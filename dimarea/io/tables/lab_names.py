"""Names that differ, but may stand for one laboratory."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

# Institutes that older comparisons list under another name.
_RENAMED = ({"nmi", "vsl"}, {"imgc", "inrim"}, {"ofmet", "metas"}, {"csiro", "nmia"}, {"nrlm", "nmij"}, {"sp", "rise"})
_ANONYMOUS = ("l", "lab", "laboratory", "nmi", "participant")


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", name.casefold())


def may_be_one(a: str, b: str) -> bool:
    """Whether one name is a part of the other, a slip of it, or its former name. Numbers tell laboratories apart."""
    one, other = _words(a), _words(b)
    if {*one} <= {*other} or {*other} <= {*one} or any(pair == {"".join(one), "".join(other)} for pair in _RENAMED):
        return True
    if [word for word in one if word.isdigit()] != [word for word in other if word.isdigit()]:
        return False
    short, long = sorted(("".join(word for word in each if word not in _ANONYMOUS) for each in (one, other)), key=len)
    return short == long[:-1] or sorted(short) == sorted(long) or SequenceMatcher(None, short, long).ratio() >= 0.8


def numbered_visits(labs: Sequence[str]) -> list[str]:
    """Names like PTB1 and PTB (2), where the other laboratories have no numbers."""
    stems: dict[str, list[str]] = {}
    for lab in dict.fromkeys(labs):
        stems.setdefault(re.sub(r"[\W_]*\d+\W*$", "", lab.casefold()), []).append(lab)
    if not any(len(names) == 1 and names[0].casefold() == stem for stem, names in stems.items()):
        return []
    return [lab for stem, names in stems.items() if len(names) > 1 and stem not in ("", *_ANONYMOUS) for lab in names]

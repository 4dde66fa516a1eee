"""All that the user has given: some files, of which one is the job."""

import posixpath
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import tomli_w

import dimarea
from dimarea.errors import InputError
from dimarea.io.jobs.keys.kinds import Group
from dimarea.io.jobs.keys.schema import JOBS
from dimarea.io.text import toml
from dimarea.web import comparison

MOST_FILES = 200
MOST_STORED = 100_000_000  # bytes
UNNAMED = "unit"  # until a table gives its name to the job

Keys = dict[str, Any]


@dataclass(frozen=True)
class Kind:
    """A kind of job, by the name of its command and of its function."""

    command: str
    function: str
    title: str
    keys: Group


AREA = Kind("area", "effective_area", "Effective area from dimensions", JOBS["area-job"])
COMPARISON = Kind("compare", "compare", "Comparison of laboratories", comparison.KEYS)
_OF_TOML = (
    AREA,
    Kind("crossfloat", "cross_float", "Cross-float", JOBS["crossfloat-job"]),
    Kind("pressure", "generated_pressure", "Generated pressure", JOBS["pressure-job"]),
    Kind("adjust", "adjust_areas", "Adjustment of areas", JOBS["adjust-job"]),
)


def is_job(name: str) -> bool:
    return name.lower().endswith((".toml", ".toml.txt", comparison.SUFFIX))


def is_saved(name: str) -> bool:
    """A saved result, or a digital certificate that carries one."""
    return name.lower().endswith((".json", ".xml"))


@dataclass(frozen=True, eq=False)
class Work:
    """`spare` holds tables that the job does not use at present, with what the user has said of them.

    `order` holds all tables as they were last shown, so that none moves while it is edited.
    """

    files: Mapping[str, bytes] = field(default_factory=dict)
    job: str = ""
    spare: tuple[Keys, ...] = ()
    order: tuple[Keys, ...] = ()

    def __post_init__(self) -> None:
        if len(self.files) > MOST_FILES or sum(map(len, self.files.values())) > MOST_STORED:
            raise InputError(
                f"The page holds at most {MOST_FILES} files and {MOST_STORED / 1e6:g} MB. "
                "Remove some files, or use the command."
            )

    @property
    def compares(self) -> bool:
        return self.job.lower().endswith(comparison.SUFFIX)

    def read(self) -> Keys:
        """The job's keys, as a copy that may be changed."""
        if not self.job:
            return {}
        if len(self.files[self.job]) > toml.MOST_BYTES:
            raise InputError(f"{self.job}: this is too large for a job. Remove it.")
        return (comparison.parse if self.compares else toml.parse_job)(self.files[self.job], self.job)

    @cached_property
    def kind(self) -> Kind:
        """A job does not state its kind, so it is the one that knows most of its keys."""
        if self.compares:
            return COMPARISON
        try:
            given = set(self.read())
        except InputError:
            return AREA
        return max(_OF_TOML, key=lambda kind: len(given & set(kind.keys.by_name)))

    def with_keys(self, keys: Keys) -> "Work":
        """A job whose keys are as they were keeps its bytes, and so its comments."""
        if self.job in self.files and keys == self.read():
            return self
        text = comparison.command_line(keys) + "\n" if self.compares else tomli_w.dumps(keys)
        return self.with_files({self.job: text.encode()})

    def with_files(self, files: Mapping[str, bytes]) -> "Work":
        return replace(self, files={**self.files, **files})

    def started(self, kind: Kind) -> "Work":
        """With a new, empty job."""
        job = self.free_name("job", ".toml") if kind is AREA else self.free_name("results", comparison.SUFFIX)
        text = tomli_w.dumps({"name": UNNAMED, "piston": {}, "cylinder": {}}) if kind is AREA else "dimarea compare\n"
        return Work({**self.files, job: text.encode()}, job)

    def free_name(self, stem: str, suffix: str) -> str:
        names = (f"{stem}{f'-{i}' if i > 1 else ''}{suffix}" for i in range(1, MOST_FILES + 2))
        return next(name for name in names if self.stored(name) is None)

    def stored(self, name: str) -> str | None:
        """The file that a name stands for, found as `from_memory` finds it."""
        name = posixpath.normpath(name.replace("\\", "/"))
        alike = (each for each in self.files if each.casefold() == name.casefold())
        return name if name in self.files else next(alike, None)

    def named(self, name: str) -> str | None:
        """The file that the job means by a name."""
        return self.stored(posixpath.join(posixpath.dirname(self.job), name))

    def for_job(self, file: str) -> str:
        """The job's name for a file."""
        return posixpath.relpath(f"/{file}", f"/{posixpath.dirname(self.job)}")

    def calculate(self, **flags: Any) -> "dimarea.Result":
        """Always from the files' bytes, so that the command gives the same from the downloaded job."""
        result: dimarea.Result
        with dimarea.from_memory(self.files):
            if self.compares:
                result = dimarea.compare(**comparison.arguments(self.read(), posixpath.dirname(self.job)))
            else:
                result = getattr(dimarea, self.kind.function)(self.job, **flags)
        return result

"""Remake every report here by running the commands of the examples in data/, and then the manual's pictures."""

import contextlib
import io
import runpy
import shlex
import shutil
import tempfile
from pathlib import Path

from dimarea.cli import main

HERE = Path(__file__).resolve().parent
DATA = HERE.parent / "data"


def remake(example):
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copytree(example, folder, dirs_exist_ok=True)
        for line in (example / "README.md").read_text(encoding="utf-8").splitlines():
            if line.startswith("dimarea "):
                with contextlib.redirect_stdout(io.StringIO()):
                    main(shlex.split(line)[1:])
        for page in Path(folder).glob("*.html"):
            shutil.copyfile(page, HERE / page.name)
            print(page.name)


if __name__ == "__main__":
    for example in sorted(path.parent for path in DATA.glob("*/README.md")):
        remake(example)
    runpy.run_path(HERE / "remake_pictures.py", run_name="__main__")

"""Print one run for docs/performance.md. Name `propagation`, `reading`, `commands` or `page` to run just those."""

import compileall
import importlib
import sys
from pathlib import Path

import dimarea

if __name__ == "__main__":
    # pip compiles what it installs. An editable dimarea may be uncompiled, and would pay for that at each start.
    compileall.compile_dir(Path(dimarea.__file__).parent, quiet=1)
    print("| What | Figure | Target | From |\n|---|---|---|---|")
    for name in sys.argv[1:] or ["propagation", "reading", "commands", "page"]:
        importlib.import_module(name).run()

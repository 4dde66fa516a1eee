"""Print one run for docs/performance.md. Name `propagation`, `reading`, `commands` or `page` to run just those."""

import importlib
import sys

if __name__ == "__main__":
    print("| What | Figure | Target | From |\n|---|---|---|---|")
    for name in sys.argv[1:] or ["propagation", "reading", "commands", "page"]:
        importlib.import_module(name).run()

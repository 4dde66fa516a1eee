"""Where the worked examples are."""

from pathlib import Path


def example_folders() -> dict[str, Path]:
    """A wheel holds data/ inside the package, and a checkout beside it."""
    package = Path(__file__).parent.parent
    folder = package / "data" if (package / "data").is_dir() else package.parent / "data"
    # Not every folder is an example: pip leaves a __pycache__ here.
    return {path.parent.name: path.parent for path in sorted(folder.glob("*/README.md"))}

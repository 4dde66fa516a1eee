"""Data goes one way, and the public API is what we mean to keep."""

import ast
import inspect

import pytest
from jobs import ROOT

import dimarea

BASE = {"arrays", "errors", "gases", "uncertainty"}
CALCULATIONS = ("uncertainty", "dimensional", "comparison", "crossfloat")
ALLOWED = {
    **{name: {*BASE, name} for name in CALCULATIONS},
    "io": {*BASE, *CALCULATIONS, "io", "_version"},
    "report": {*BASE, *CALCULATIONS, "io", "report", "_version"},
    "api": {*BASE, *CALCULATIONS, "io", "report", "_version", "api"},
    "web": {*BASE, *CALCULATIONS, "io", "report", "api", "web"},
}
# Within a package, a layer may import only those before it. The package's own modules are "".
LAYERS = {
    "io": ["", "text", "formats", "tables", "saved", "jobs"],
    "dimensional": ["measured", "integral", "surface", "model", "whole_gap", "operation", "elastic", ""],
}


def parsed(package):
    """Each module's path, its syntax, and the full names of what it imports."""
    for path in (ROOT / "dimarea" / package).rglob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        names = {
            f"{node.module}.{each.name}" for node in nodes if isinstance(node, ast.ImportFrom) for each in node.names
        }
        yield path, nodes, names | {each.name for node in nodes if isinstance(node, ast.Import) for each in node.names}


@pytest.mark.parametrize("package", ALLOWED)
def test_imports_go_one_way(package):
    for path, nodes, modules in parsed(package):
        assert {name.split(".")[1] for name in modules if name.startswith("dimarea.")} <= ALLOWED[package], path
        assert not any(isinstance(node, ast.Name) and node.id in ("print", "eval", "exec") for node in nodes), path
        if package in CALCULATIONS:
            assert not {name.split(".")[0] for name in modules} & {"pandas", "pint", "matplotlib", "pathlib"}, path


@pytest.mark.parametrize("package", LAYERS)
def test_so_do_those_between_the_layers_of_a_package(package):
    layers, folder = LAYERS[package], ROOT / "dimarea" / package
    assert {path.parent.name for path in folder.glob("*/__init__.py")} == set(layers) - {""}

    def rank(name):
        return layers.index(name if name in layers else "")

    for path, _, modules in parsed(package):
        own = rank(path.relative_to(folder).parts[0])
        assert all(rank(name.split(".")[2]) <= own for name in modules if name.startswith(f"dimarea.{package}.")), path
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    assert all(f"`{package}/{layer}`" in page for layer in layers if layer)


# Add to these lists, but never take from them: released names and arguments keep working.
SIMULATION = "monte_carlo seed threads progress"
FUNCTIONS = {
    "effective_area": f"source quadrature {SIMULATION} sheet decimal unit",
    "compare": "source reference correlation common monte_carlo seed sheet decimal unit columns "
    "drift instability link exclude at bilateral",
    "compare_methods": "jobs against published",
    "cross_float": f"job estimator model pivot {SIMULATION}",
    "generated_pressure": f"job {SIMULATION}",
    "adjust_areas": "job",
    "simulate_cross_float": "kind pressures load_error temperature_spread rng",
    "load_result": "path",
    "inspect": "table sheet decimal unit columns units encoding select axis",
    "from_memory": "files",
    "covariance": "quantities",
}
CLASSES = {"AreaResult", "ComparisonResult", "InputError", "Quantity", "Result", "SavedResult"}


def test_the_public_api():
    assert set(dimarea.__all__) == {*FUNCTIONS, *CLASSES, "__version__"}
    assert all(inspect.isclass(getattr(dimarea, name)) for name in CLASSES)
    assert {name: " ".join(inspect.signature(getattr(dimarea, name)).parameters) for name in FUNCTIONS} == FUNCTIONS

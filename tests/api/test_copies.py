"""Results survive pickling and copying, as multiprocessing and notebooks need."""

import copy
import pickle

import numpy as np
import pytest
from jobs import DATA, ROOT

import dimarea

FROZEN = ROOT / "tests/frozen/version-1"
RESULTS = {
    "area": lambda: dimarea.effective_area(FROZEN / "area.toml"),
    "traces": lambda: dimarea.effective_area(DATA / "traces/job.toml"),
    "compare": lambda: dimarea.compare(DATA / "comparisons/ccl-k1.csv"),
    "methods": lambda: dimarea.compare_methods([DATA / "dh350/job.toml"]),
    "crossfloat": lambda: dimarea.cross_float(FROZEN / "crossfloat.toml"),
    "pressure": lambda: dimarea.generated_pressure(FROZEN / "pressure.toml"),
    "adjust": lambda: dimarea.adjust_areas(FROZEN / "adjust.toml"),
    "saved": lambda: dimarea.load_result(FROZEN / "area.json"),
}


@pytest.mark.parametrize("kind", RESULTS)
def test_a_copy_is_the_same_result_with_the_same_errors(kind):
    result = RESULTS[kind]()
    summary = str(result)  # a result that has been shown holds more than a fresh one
    for other in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert (str(other), other.to_dict()) == (summary, result.to_dict())
        for name, quantity in result.quantities.items():
            matrix = dimarea.covariance(quantity, other.quantities[name])
            assert matrix == pytest.approx(np.full((2, 2), quantity.u**2), rel=1e-12, abs=0)

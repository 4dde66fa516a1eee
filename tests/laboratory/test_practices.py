"""The stated uncertainty is true in every practice of the virtual laboratory, or a warning says why it may not be."""

import numpy as np
import pytest
from jobs import area, lines
from scipy import stats

from laboratory import crossfloats
from laboratory.judge import LEAST_COVERED, LEAST_WARNED, MOST_FALSE_WARNINGS, MOST_WIDTH, judge
from laboratory.practices import PRACTICES

REPEATS = 40
FEW_REPEATS = 12  # of the whole surface, where each takes three times as long

# So few repeats cannot show the targets themselves. Each bound is one that a product just on target would miss by
# chance once in a hundred series: by the binomial law 31 of 40 covered or warned, and 3 of 40 falsely warned.
CHANCE = 0.01


def least(share, repeats=REPEATS):
    return stats.binom.ppf(CHANCE, repeats, share) / repeats


def widest(repeats):
    """The width needed is the 38th smallest of 40 errors. By the same law that may lie as low as their 80th
    percentile, which for normal errors is 1.3 σ in place of 1.96 σ. So twice as wide may look three times as wide.
    """
    rank = round(0.95 * repeats)
    return MOST_WIDTH * stats.halfnorm.ppf(0.95) / stats.halfnorm.ppf(stats.beta.ppf(CHANCE, rank, repeats + 1 - rank))


@pytest.mark.slow
@pytest.mark.parametrize("name", PRACTICES)
def test_the_interval_covers_or_a_warning_names_the_cause(name):
    practice = PRACTICES[name]
    repeats = FEW_REPEATS if name.endswith("-surface") else REPEATS
    verdict = judge(practice, repeats)
    assert not verdict.refusals
    if practice.warns:
        assert verdict.expected_warning >= least(LEAST_WARNED, repeats), verdict.warnings
    else:
        assert verdict.covered >= least(LEAST_COVERED, repeats)
        # A known miss, stated in docs/validation.md: on lobed parts the spread over generatrices is too wide.
        assert verdict.width <= widest(repeats) or name == "lobed-traces"
    if practice.sound:
        assert verdict.any_warning <= stats.binom.ppf(1 - CHANCE, repeats, MOST_FALSE_WARNINGS) / repeats, (
            verdict.warnings
        )


@pytest.mark.parametrize("seed", range(4))
def test_on_lobed_parts_the_surface_leaves_a_third_of_the_form_uncertainty_or_less(seed):
    job, _ = PRACTICES["lobed-surface"].measure(np.random.default_rng(seed))
    spread = lines(area(job | {"form": "generatrices"}))["form (spread over generatrices)"]
    assert lines(area(job))["form between the traces"] <= spread / 3


@pytest.mark.slow
@pytest.mark.parametrize("practice", crossfloats.PRACTICES, ids=lambda practice: practice.__name__)
def test_a_cross_float_covers_area_and_distortion(practice):
    assert min(crossfloats.coverage(practice, REPEATS)[:2]) >= least(LEAST_COVERED)

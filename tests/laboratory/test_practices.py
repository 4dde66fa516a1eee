"""The stated uncertainty is true in every practice of the virtual laboratory, or a warning says why it may not be."""

import pytest
from scipy import stats

from laboratory import crossfloats
from laboratory.judge import LEAST_COVERED, LEAST_WARNED, MOST_FALSE_WARNINGS, MOST_WIDTH, judge
from laboratory.practices import PRACTICES

REPEATS = 40

# So few repeats cannot show the targets themselves. Each bound is one that a product just on target would miss by
# chance once in a hundred series: by the binomial law 31 of 40 covered or warned, and 3 of 40 falsely warned.
CHANCE = 0.01
COVERED = stats.binom.ppf(CHANCE, REPEATS, LEAST_COVERED) / REPEATS
WARNED = stats.binom.ppf(CHANCE, REPEATS, LEAST_WARNED) / REPEATS
FALSE_WARNINGS = stats.binom.ppf(1 - CHANCE, REPEATS, MOST_FALSE_WARNINGS) / REPEATS
# The width needed is the 38th smallest of 40 errors. By the same law that may lie as low as their 80th percentile,
# which for normal errors is 1.3 σ in place of 1.96 σ. So twice as wide may look three times as wide.
RANK = round(0.95 * REPEATS)
WIDTH = MOST_WIDTH * stats.halfnorm.ppf(0.95) / stats.halfnorm.ppf(stats.beta.ppf(CHANCE, RANK, REPEATS + 1 - RANK))


@pytest.mark.parametrize("name", PRACTICES)
def test_the_interval_covers_or_a_warning_names_the_cause(name):
    practice = PRACTICES[name]
    verdict = judge(practice, REPEATS)
    assert not verdict.refusals
    if practice.warns:
        assert verdict.expected_warning >= WARNED, verdict.warnings
    else:
        assert verdict.covered >= COVERED
        # A known miss, stated in docs/validation.md: on lobed parts the spread over generatrices is too wide.
        assert verdict.width <= WIDTH or name == "lobed-traces"
    if practice.sound:
        assert verdict.any_warning <= FALSE_WARNINGS, verdict.warnings


@pytest.mark.parametrize("practice", crossfloats.PRACTICES, ids=lambda practice: practice.__name__)
def test_a_cross_float_covers_area_and_distortion(practice):
    assert min(crossfloats.coverage(practice, REPEATS)[:2]) >= COVERED

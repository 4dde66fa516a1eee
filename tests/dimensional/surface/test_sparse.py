"""The link's sparse algebra, against numpy's dense routines."""

import numpy as np
import pytest

from dimarea.dimensional.surface.sparse import Fit, Response, sparse, weighted_gain


def test_the_gain_is_the_weighted_pseudo_inverse():
    rng = np.random.default_rng(1)
    crossings, others = rng.normal(size=(40, 5)) @ rng.normal(size=(5, 8)), rng.normal(size=(6, 8))
    weights = np.append(rng.uniform(1, 2, 40) * 100, rng.uniform(1, 2, 6))
    fit = Fit(sparse(crossings))
    by_sum, sums, by_other = weighted_gain(fit, others, weights, np.eye(8))
    expected = np.linalg.pinv(np.vstack([crossings, others]) * weights[:, None]) * weights
    assert fit.spare == 35
    assert np.hstack([by_sum @ sums.toarray(), by_other]) == pytest.approx(expected, abs=1e-10)


def test_a_factor_built_in_blocks_gives_the_whole_covariance():
    rng = np.random.default_rng(1)
    direct, gain, sums = (rng.normal(size=shape) for shape in ((3, 20_000), (3, 4), (4, 20_000)))
    noise = rng.uniform(size=20_000)
    factor, whole = Response(sparse(direct), gain, sparse(sums)).factor(noise), (direct - gain @ sums) * noise
    assert factor @ factor.T == pytest.approx(whole @ whole.T, rel=1e-9)

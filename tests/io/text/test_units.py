"""The short list of everyday units must not differ from pint's own."""

import pytest

from dimarea.io.text import units


@pytest.mark.parametrize("name", sorted(units._EVERYDAY_NAMES - {"degC"}))
def test_everyday_units_are_pints(name):
    (ours, our_root), (pints, pint_root) = (units._registry(whole).get_root_units(name) for whole in (False, True))
    assert (ours, str(our_root)) == (pints, str(pint_root))


def test_everyday_and_rare_units_mix():
    assert units.to_si("lb/inch^3", units.DENSITY)[0] == pytest.approx(
        0.45359237 / 0.0254**3, rel=1e-14
    )  # by definition

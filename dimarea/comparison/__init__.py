"""Reference values and degrees of equivalence for results that may be correlated."""

"""Flow over the whole surface of the gap, and not only along its mean profiles."""

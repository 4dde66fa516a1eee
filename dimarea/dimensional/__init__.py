"""The effective area from measured shape. Lengths are in metres and angles in radians."""

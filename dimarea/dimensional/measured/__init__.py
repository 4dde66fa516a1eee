"""What was measured of each part: sizes, form values and traces."""

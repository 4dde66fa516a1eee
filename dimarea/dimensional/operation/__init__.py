"""The unit under pressure: flow through the gap, and distortion."""

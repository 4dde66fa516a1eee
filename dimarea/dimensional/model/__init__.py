"""The measurement model: errors attached to the measurements, the checks on them, and the errors they leave."""

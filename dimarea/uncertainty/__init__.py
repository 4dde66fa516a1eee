"""Errors, their propagation and Monte Carlo. Nothing here knows of pistons."""

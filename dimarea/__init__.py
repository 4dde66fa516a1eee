"""Effective area of a pressure balance, with correlated uncertainty."""

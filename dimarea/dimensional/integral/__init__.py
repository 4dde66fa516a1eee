"""Dadson's integral for a given shape, with its rules and exact derivatives."""

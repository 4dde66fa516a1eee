"""Bytes, numbers, units and headers, as people type them."""

"""Elastic distortion by finite elements, coupled to the flow through the gap."""

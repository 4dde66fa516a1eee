"""The pressure equation, and calibration by cross-float. Everything is in SI."""

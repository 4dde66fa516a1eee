"""Files in, plain arrays in SI out; and results saved and loaded."""

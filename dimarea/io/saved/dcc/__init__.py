"""Digital calibration certificates: DCC 3.3.0, with quantities in D-SI 2.2.1.

`layout` writes a certificate. `check` holds a stored one against its embedded result by meaning, so the prose may
change freely. The refTypes and the figures under them are a stored format, which `figures` defines for reading.
"""

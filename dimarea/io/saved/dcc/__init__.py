"""Digital calibration certificates: DCC 3.3.0, with quantities in D-SI 2.2.1.

A certificate follows from its saved result alone, and is checked by making it again. So every element and sentence is
part of a stored format: a change needs a new `layout.LAYOUT`, with the old one kept for reading.
"""

"""A virtual laboratory that judges whether the stated uncertainty of an area is true.

Its parts, instruments and practices know nothing of dimarea's model. Only the judge calls dimarea, as a user would.
Lengths are in mm and angles in degrees.
"""

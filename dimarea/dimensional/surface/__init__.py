"""One surface from the traces and diameters of a part."""

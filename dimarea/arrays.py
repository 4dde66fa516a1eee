"""The array type of every calculation."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

# Models run on real arrays and, to be differentiated, on complex ones.
Array: TypeAlias = NDArray[Any]

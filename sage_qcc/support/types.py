"""Names for the types that many subpackages pass around.

Sage ships no type information, so its objects are all alike to mypy. The names tell the reader which is meant.
"""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

SageRing: TypeAlias = Any  # a finite field, or polynomials over one
SageElement: TypeAlias = Any  # an element of a finite field, or a number
SagePolynomial: TypeAlias = Any  # a polynomial, Laurent polynomial or rational function
SageMatrix: TypeAlias = Any

"""Polynomials as papers print them."""

from ..drawing.latex import typeset
from ..support.types import SagePolynomial


def written(polynomial: SagePolynomial, latex: bool = False) -> str:
    """A polynomial or Laurent polynomial, lowest degree first as in the literature."""
    variable = polynomial.parent().variable_name()
    terms = []
    for exponent, coefficient in sorted(polynomial.dict().items()):
        scalar = str(coefficient)
        power = "" if exponent == 0 else variable if exponent == 1 else f"{variable}^{exponent}"
        if power and "+" in scalar:
            scalar = f"({scalar})"
        terms.append(scalar if not power else power if coefficient == 1 else f"{scalar}*{power}")
    text = " + ".join(terms) or "0"
    return typeset(text) if latex else text

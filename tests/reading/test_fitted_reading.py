import re

import pytest

from sage_qcc import QuantumConvolutionalCode, qcc_codes
from sage_qcc.drawing.fitting import fitted_matrix
from sage_qcc.drawing.matrices import matrix_latex
from sage_qcc.drawing.page import document, document_area
from sage_qcc.reading.fitted import unbroken
from sage_qcc.support.sage_start import latex

CODES = [qcc_codes.published(name) for name in ("FGG-V-17", "Aly-BCH-2-31-2", "Aly-BCH-3-26-1")]
CODES += [qcc_codes.grassl_roetteler(), QuantumConvolutionalCode(["-ZZZZ|ZIZZ|ZZIZ|ZZZZ"])]
CODES += [qcc_codes.random(n, 1, 2, 1, q=q, random_signs=True) for n in (2, 3, 6) for q in (2, 3, 9)]
WIDTHS = (100, 229, 345, 469, 5000)


def squeezed(source):
    return re.sub(r"\s", "", source)


@pytest.mark.parametrize("code", CODES)
def test_every_fitted_form_of_a_code_holds_its_matrix(code):
    headline = repr(code).splitlines()[0]
    matrix = matrix_latex(code.stabilizer_matrix().cells(), True, code.phases(), whole=True)
    expected = squeezed(rf"\begin{{array}}{{l}} \text{{{headline}}} \\ {matrix} \end{{array}}")
    for source in (str(latex(code)), code._repr_latex_(), *map(code.latex, WIDTHS)):
        assert squeezed(unbroken(source)) == expected


@pytest.mark.parametrize("code", CODES)
def test_every_fitted_form_of_a_matrix_holds_it(code):
    cells = code.stabilizer_matrix().cells()
    for width in WIDTHS:
        source = document(fitted_matrix(cells, document_area(width)))
        assert squeezed(unbroken(source)) == squeezed(matrix_latex(cells, whole=True))


def test_other_text_is_left_alone():
    source = CODES[0].latex()
    for text in ("XXX|XZY", source.replace("row 1:", "not row 1:"), CODES[3].encoder().derivation().latex()):
        assert unbroken(text) == text

"""Text and foreign objects as tables of cells. This subpackage knows no field, code or encoder.

``source.read`` is the way in. Text passes through these steps, whose grammar docs/input.rst states:

    tokens      characters to tokens, each with its line and column
    brackets    tokens to a tree of brackets and LaTeX environments
    page        the tree to rows, with the help of titles, labels, calls, breaks, columns and punctuation
    cells       a row of a matrix to cells and bars; digits applies the options packed and octal
    paulis      a row of Pauli letters to groups of letters, which frames cuts into frames

Arrays and other objects go through ``objects``, and files through ``files`` and ``matrix_market``.
"""

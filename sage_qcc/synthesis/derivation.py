"""The record of a synthesis, for a reader to check."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, SupportsIndex, cast, overload

from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.rows import RowAddition
from ..algebra.words import Word
from ..clifford.gate import Gate
from ..clifford.ops import inverse_ops
from ..clifford.phases import phases_of
from ..clifford.tableau import conjugated
from ..drawing.matrices import Cells
from ..drawing.page import Block, TextArea
from ..errors import VerificationError
from ..formats.record import KINDS, Data, Record, record_of, stored_as
from ..support.progress import progress_bar
from ..support.types import SageElement
from ..values.fitted import Fitted
from ._derivation_display import derivation_text, row_operation_text, step_text
from ._derivation_doctest import derivation_doctest
from ._derivation_latex import derivation_blocks, step_blocks
from ._plan import LeftProduct, RowOperation, Step

if TYPE_CHECKING:
    from .encoder import Encoder


@stored_as("derivation")
class Derivation(Fitted):
    """
    The steps of :meth:`Encoder.derivation`: a sequence of :class:`DerivationStep`.

    Matrices are computed when asked for, by replaying the gates and row operations. A long
    derivation prints as a summary; :meth:`text` and :meth:`latex` give all of it.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: derivation = qcc_codes.grassl_roetteler().encoder("smith").derivation()
        sage: derivation[-1].matrix()
        [0  0  0 | 1  0  0]
        [0  0  0 | 0  1  0]
    """

    def __init__(self, encoder: Encoder) -> None:
        self._encoder, self._field, self._n = encoder, encoder.field(), encoder.frame_size()
        undoing = inverse_ops(self._field, encoder.ops())
        steps = encoder._steps
        self._steps = [Step("A gate of the inverse", [op]) for op in undoing] if steps is None else list(steps)
        self._is_verbatim = [op for step in self._steps for op in step.ops] == undoing
        self._replayed: dict[int, Sequence[Word]] = {0: encoder.code().stabilizer_algebra().words}

    def _record_(self) -> Data:
        return {"encoder": record_of(self._encoder)}

    @classmethod
    def _from_record_(cls, record: Record) -> Derivation:
        # The encoder's module imports this one, so its class comes from the registry.
        return record.read("encoder", cast("type[Encoder]", KINDS["encoder"])).derivation()

    def _key(self) -> Hashable:
        return self._encoder, tuple(step.title for step in self._steps)

    def __len__(self) -> int:
        return len(self._steps)

    @overload
    def __getitem__(self, index: SupportsIndex) -> DerivationStep: ...

    @overload
    def __getitem__(self, index: slice) -> list[DerivationStep]: ...

    def __getitem__(self, index: SupportsIndex | slice) -> DerivationStep | list[DerivationStep]:
        chosen = range(len(self))[index]
        return [self[each] for each in chosen] if isinstance(chosen, range) else DerivationStep(self, chosen)

    def __iter__(self) -> Iterator[DerivationStep]:
        return (DerivationStep(self, index) for index in range(len(self)))

    def _rows_after(self, count: int) -> Sequence[Word]:
        if count in self._replayed:
            return self._replayed[count]
        start = max(done for done in self._replayed if done < count)
        words, spacing = self._replayed[start], math.isqrt(len(self)) + 1
        with progress_bar("replaying steps", count - start) as bar:
            for done, step in enumerate(self._steps[start:count], start + 1):
                words = conjugated(self._field, self._n, words, step.ops)
                for operation in step.row_operations:
                    words = self._after_row_operation(words, operation, done)
                    bar.update(0)
                # All the matrices of a large code would fill the memory: keep the last, and some to start from.
                self._replayed = {kept: rows for kept, rows in self._replayed.items() if not kept % spacing}
                self._replayed[done] = words
                bar.update()
        return words

    def _after_row_operation(self, words: list[Word], operation: RowOperation, later: int) -> list[Word]:
        field, n = self._field, self._n
        if isinstance(operation, RowAddition):
            return phases_of(field).after(words, [operation])
        rows = operation.rows
        if isinstance(operation, LeftProduct):
            left = LaurentMatrix.from_words(field, rows, len(words))
            rows = (left * LaurentMatrix.from_words(field, words, 2 * n)).words()
        # A row has the sign with which the remaining gates take it to +Z on the ancillas.
        rows = [Word(row.start, row.frames) for row in rows]
        ends = conjugated(field, n, rows, [op for step in self._steps[later:] for op in step.ops])
        if not all(map(self._encoder.is_z_on_ancillas, ends)):
            raise VerificationError(f"step {later} of the derivation leaves the stabilizer")
        return [row._replace(phase=int(field.neg(end.phase))) for row, end in zip(rows, ends, strict=True)]

    def _repr_(self) -> str:
        return derivation_text(self, brief=True)

    def _blocks(self, area: TextArea, whole: bool) -> Iterable[Block]:
        return derivation_blocks(self, area, whole)

    def text(self) -> str:
        """
        Return the whole derivation as text.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: print(QuantumConvolutionalCode(["X"]).encoder("peel").derivation().text())
            Derivation by the method "peel"
            Start
                [1 | 0]
            1. Take generator 0 to Z on line 0, and clear that line in the others
                gates: H(0)
                [0 | 1]
            The encoder is these gates, inverted and in reverse order.
        """
        return derivation_text(self, brief=False)

    def to_doctest(self) -> str:
        """
        Return the text of a ``.rst`` file with which ``sage -t`` checks the derivation, without this package.

        The file builds the gates as Sage's own matrices, replays every step, and ends at a single Z on each
        ancilla. It then checks the encoder's gates and the generators' signs. Its first lines say what is
        not checked. A derivation that is too large to read raises a :class:`LimitError`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: text = QuantumConvolutionalCode(["-XX"]).encoder("smith").derivation().to_doctest()
            sage: [line.split(": ")[1] for line in text.splitlines() if "gates = [" in line]
            ['gates = [CNOT(0,1)]', 'gates = [H(0)]', 'gates = [X(0)]']
        """
        return derivation_doctest(self)


@stored_as("derivation step")
class DerivationStep(Fitted):
    """
    One step of a :class:`Derivation`: gates, row operations, and the matrix after them.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: QuantumConvolutionalCode(["X"]).encoder("smith").derivation()[0]
        1. Paper, step 6: Hadamard gates give Z-only generators
            gates: H(0)
            [0 | 1]
    """

    def __init__(self, derivation: Derivation, index: int) -> None:
        self._derivation, self._index = derivation, index
        self._step, self._field = derivation._steps[index], derivation._field

    def _record_(self) -> Data:
        return {"index": self._index} | record_of(self._derivation)

    @classmethod
    def _from_record_(cls, record: Record) -> DerivationStep:
        return Derivation._from_record_(record)[record.integer("index", 0)]

    def _key(self) -> Hashable:
        return self._derivation, self._index

    def _repr_(self) -> str:
        return step_text(self)

    def _blocks(self, area: TextArea, whole: bool) -> Iterable[Block]:
        return step_blocks(self, area, whole)

    def _cells(self) -> Cells:
        """The matrix, which is built only if it is shown."""
        height, width = len(self._derivation._rows_after(self._index + 1)), 2 * self._derivation._n
        return Cells(height, width, self._field.q, lambda latex: self.matrix().cells().entries(latex))

    def description(self) -> str:
        """
        Return what the step does.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["-Z"]).encoder().derivation()[0].description()
            'Pauli gates make every sign +'
        """
        return self._step.title

    def gates(self) -> list[Gate]:
        """
        Return the gates that the step applies to the code, in time order.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["-Z"]).encoder().derivation()[0].gates()
            [Gate('X', 0)]
        """
        return [Gate.from_op(self._field, op) for op in self._step.ops]

    def row_operations(self) -> list[str]:
        """
        Return the row operations of the step, in order.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZI", "IZ|ZI"]).encoder().derivation()[0].row_operations()
            ['row 1 += (D) * row 0']
        """
        return [row_operation_text(self._field, operation) for operation in self._step.row_operations]

    def matrix(self) -> LaurentMatrix:
        """
        Return the stabilizer matrix after the step.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["X"]).encoder().derivation()[0].matrix()
            [0 | 1]
        """
        words = self._derivation._rows_after(self._index + 1)
        return LaurentMatrix.from_words(self._field, words, 2 * self._derivation._n).with_bar()

    def phases(self) -> tuple[SageElement, ...]:
        """
        Return the phase of each row of :meth:`matrix`; for qubits, 1 means a minus sign.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: [step.phases() for step in QuantumConvolutionalCode(["-X"]).encoder().derivation()]
            [(1,), (0,)]
        """
        return tuple(self._field.element(word.phase) for word in self._derivation._rows_after(self._index + 1))

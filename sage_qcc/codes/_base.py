"""What the parts of the code class share: the stabilizer group."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, cast

from ..algebra.field import Field
from ..algebra.words import Word
from ..support.internal import internal
from ..support.types import SageElement
from ..values.fitted import Fitted
from . import _constructions
from .stabilizer import Stabilizer

if TYPE_CHECKING:
    from .code import QuantumConvolutionalCode


class CodeBase(Fitted):
    """The state of a :class:`QuantumConvolutionalCode`, whose methods lie in one class for each job."""

    def _set(self, field: Field, n: int, words: Sequence[Word], phases: Iterable[SageElement] | None) -> None:
        self._field, self._n = field, n
        self._group = Stabilizer(field, n, _constructions.with_phases(field, words, phases))
        self._citation: str | None = None

    @classmethod
    @internal
    def from_words(
        cls, field: Field, n: int, words: Sequence[Word], phases: Iterable[SageElement] | None = None
    ) -> QuantumConvolutionalCode:
        """Return the code with these generators."""
        code = cls.__new__(cls)
        code._set(field, n, words, phases)
        return cast("QuantumConvolutionalCode", code)

"""Rings whose qudits are two copies of an abelian group."""

from __future__ import annotations

from collections.abc import Hashable

from ..algebra.abelian import AbelianGroup
from ..codes.code import QuantumConvolutionalCode
from ..formats.record import Data, Record, stored_as
from ..support import arguments
from ._ring import RingPlan
from .ring_stream import RingStream, read_ring

_KIND = "two-block ring"


@stored_as(_KIND)
class TwoBlockRing(RingStream):
    """
    The :class:`RingStream` of :func:`~sage_qcc.catalog.qcc_codes.two_block`, which knows its group.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.two_block("1 + x", "1 + y", ["y^6", "x^3*y^3"], effort=0)
        Tail-biting stream [[36, 2]] on 6 frames
    """

    def __init__(self, code: QuantumConvolutionalCode, group: AbelianGroup, plan: RingPlan) -> None:
        if code.frame_size() * group.orders[0] != 2 * group.order:
            raise ValueError(f"a group of order {group.order} does not fit frames of {code.frame_size()} qudits")
        super().__init__(code, group.orders[0], plan)
        self._group = group

    def _record_(self) -> Data:
        group = self._group
        labels = {"variables": list(group.variables), "relations": group.relations, "images": list(group.images)}
        return super()._record_() | {"kind": _KIND} | labels

    @classmethod
    def _from_record_(cls, record: Record) -> TwoBlockRing:
        relations, images = (
            [[arguments.integer(value, "an exponent") for value in row] for row in record.get(key, list)]
            for key in ("relations", "images")
        )
        code, frames, plan = read_ring(record)
        group = AbelianGroup(list(map(str, record.get("variables", list))), relations, images)
        if frames != group.orders[0]:
            raise ValueError(f"the group has no cyclic factor of {frames} frames")
        return cls(code, group, plan)

    def _key(self) -> Hashable:
        return super()._key(), self._group.variables, tuple(self._group.images)

    def group_elements(self) -> list[tuple[int, dict[str, int]]]:
        """
        Return which group element each qudit is.

        OUTPUT: for each qudit, its block (0 for that of `A` in the X checks, and 1 for that of `B`), and the
        exponents of a monomial. The X check of an element `g` acts on `gA` in block 0 and on `gB` in block 1.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.two_block("1 + x", "1 + x^2", ["x^5"], effort=0).group_elements()[:3]
            [(0, {'x': 0}), (1, {'x': 0}), (0, {'x': 1})]
        """
        elements = [dict(zip(self._group.variables, exponents, strict=True)) for exponents in self._group.elements()]
        size = self._n // 2
        frames = (elements[start : start + size] for start in range(0, len(elements), size))
        return [(block, dict(element)) for frame in frames for block in (0, 1) for element in frame]

"""Decide each figure of a claim. A verdict is ``True`` or ``False`` only where that is proved."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..algebra.linear import echelon
from ..algebra.words import Word, longest, total_degree, weight
from ..distance.interval import Interval, lightest_outside
from ..distance.normalizer import Normalizer
from ..support import arguments, limits
from ..support.budget import OutOfWork
from ..support.progress import working
from ._claim_text import Claim, Range
from .parameters import distance_interval, meets_singleton_bound, purity, singleton_value
from .stabilizer import Stabilizer


class Finding(NamedTuple):
    figure: str
    claimed: str
    found: str
    verdict: bool | None


def _ring(group: Stabilizer, frames: int) -> Normalizer:
    """The block code of the generators' shifts on a ring, as one frame."""
    field, n = group.field, group.n
    size = arguments.frame_size(frames * n)
    limits.enforce("the number of coefficients", len(group.basis) * frames * 2 * size, limits.COEFFICIENTS)
    rows = field.zeros(len(group.basis), frames, 2, frames, n)
    for shifts, word in zip(rows, group.basis, strict=True):
        for time, frame in enumerate(word.frames):
            place = (range(frames), slice(None), [(shift + time) % frames for shift in range(frames)])
            shifts[place] = field.add(shifts[place], frame.reshape(2, n))
    rows = rows.reshape(-1, 2 * size)
    return Normalizer(field, size, [Word(0, row[None]) for row in rows[echelon(field, rows)[1] >= 0]])


def _verdict(distance: Interval, allowed: Range) -> bool | None:
    if distance.upper < allowed.least or distance.lower > allowed.most:
        return False
    return True if allowed.holds(distance.lower) and allowed.holds(distance.upper) else None


class Judgement:
    """The findings on a claim, notes that explain them, and the operator that bounds the distance from above."""

    def __init__(self, group: Stabilizer, claim: Claim, effort: int) -> None:
        self.findings: list[Finding] = []
        self.notes: list[str] = []
        self.distance: Interval | None = None
        self._claim, self._effort = claim, effort
        with working("checking the claim"):
            self._choose_subject(group)
            self._judge_sizes()
            # Properties go first, as what they prove about the distance may decide that too.
            properties = [self._property_finding(name) for name in claim.properties]
            if "distance" in claim.figures:
                self._judge_distance(claim.figures["distance"])
            self.findings += properties

    def _choose_subject(self, group: Stabilizer) -> None:
        """Take the code itself, or the ring that a block form names."""
        frames, rest = divmod(int(self._claim.figures["n"].least), group.n)
        has_memory = longest(group.basis) > 1
        self._basis: Sequence[Word]
        if self._claim.is_block and has_memory and frames > 1 and not rest:
            self._normalizer = _ring(group, frames)
            self._basis, self._is_saturated = self._normalizer.checks, True
            self.notes.append(f"The claim is read as the tail-biting code on {frames} frames, whatever its signs.")
            return
        self._normalizer, self._basis, self._is_saturated = group.normalizer, group.basis, group.is_saturated
        if self._claim.is_block and has_memory:
            self.notes.append("The code has memory, so n and k count one frame, and d is the free distance.")
        if not group.is_saturated:
            checks = self._normalizer.checks
            self.notes.append(
                f"Gamma is not the identity. The distance found is that of subcode(), which has the memory "
                f"{longest(checks) - 1} and the degree {Fraction(total_degree(checks), 2)}. A figure on which the code "
                "and its subcode disagree is left undecided: check the claim on subcode() if that is meant."
            )

    def _judge_sizes(self) -> None:
        normalizer, figures = self._normalizer, self._claim.figures
        if self._claim.q is not None:
            q = normalizer.field.q
            self.findings.append(Finding("q", str(self._claim.q), str(q), self._claim.q == q))
        for name, value in (("n", normalizer.n), ("k", normalizer.dimension)):
            self.findings.append(Finding(name, str(figures[name]), str(value), figures[name].holds(value)))
        bases = self._basis, normalizer.checks
        if "memory" in figures:
            own, of_subcode = (max(longest(basis) - 1, 0) for basis in bases)
            self._judge_length("memory", [own, normalizer.n * own], [of_subcode, normalizer.n * of_subcode])
            if self.findings[-1].verdict and not figures["memory"].holds(own):
                self.notes.append(f"The claim counts the memory in qudits, as n times {own}.")
        if "degree" in figures:
            self._judge_length("degree", *([Fraction(total_degree(basis), 2)] for basis in bases))

    def _judge_length(self, name: str, own: Sequence[Fraction | int], of_subcode: Sequence[Fraction | int]) -> None:
        allowed = self._claim.figures[name]
        verdict = True if allowed.least in own else None if allowed.least in of_subcode else False
        self.findings.append(Finding(name, str(allowed), str(own[0]), verdict))

    def _narrowed(self) -> Interval:
        if self.distance is None:
            self.distance = distance_interval(self._normalizer)
            self.distance.narrow(self._effort)
            if not self._normalizer.dimension:
                self.notes.append("As k = 0, the distance is the least weight of a stabilizer.")
        return self.distance

    def _judge_distance(self, allowed: Range) -> None:
        distance = self._narrowed()
        for goal in (allowed.least, allowed.most + 1):
            if _verdict(distance, allowed) is None and goal < math.inf:
                distance.pursue(int(goal))
        verdict = _verdict(distance, allowed)
        has_light_logical = self._normalizer.dimension and distance.upper < allowed.least
        if not self._is_saturated and verdict is not None and not has_light_logical:
            verdict = verdict if self._verdict_without_subcode(allowed) == verdict else None
        found = str(distance.lower) if distance.is_exact else f"{distance.lower}..{distance.upper}"
        self.findings.append(Finding("distance", str(allowed), found, verdict))
        self.notes.append(f"The lower bound {distance.lower} is from {distance.proof}.")

    def _verdict_without_subcode(self, allowed: Range) -> bool | None:
        """The verdict if the subcode's further stabilizers count as logical operators, as many papers would have it."""
        most = allowed.least - 1 if allowed.most == math.inf else allowed.most
        try:
            word = lightest_outside(self._normalizer, self._basis, int(most))
        except OutOfWork:
            self.notes.append("The search for light stabilizers of the subcode that the code lacks did not finish.")
            return None
        if word is None:
            return allowed.most == math.inf
        self.notes.append(f"The least weight of an operator with no syndrome that is no stabilizer is {weight(word)}.")
        return allowed.holds(weight(word))

    def _property_finding(self, name: str) -> Finding:
        verdict, normalizer = None, self._normalizer
        if self._is_saturated:
            distance = self._narrowed()
            if name == "pure":
                distance.pursue()
                verdict = purity(distance)
            else:
                bound = singleton_value(normalizer.n, normalizer.dimension, normalizer.degree)
                verdict = meets_singleton_bound(distance, bound)
                self.notes.append(f"An MDS code is pure, and meets the Singleton bound, which is {bound}.")
        return Finding(name, "yes", {True: "yes", False: "no", None: "unknown"}[verdict], verdict)

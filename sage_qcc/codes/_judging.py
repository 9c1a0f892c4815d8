"""Decide each figure of a claim. A verdict is ``True`` or ``False`` only where that is proved."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from ..algebra.words import Word, as_one_frame, longest, total_degree, weight
from ..clifford.division import divided
from ..distance.interval import Interval, lightest_outside
from ..distance.subject import Subject
from ..support import limits
from ..support.budget import OutOfWork
from ..support.progress import working
from ._claim_text import Claim, Range
from .parameters import distance_interval, meets_singleton_bound, purity, singleton_value
from .ring import RingCode
from .stabilizer import Stabilizer


class Finding(NamedTuple):
    figure: str
    claimed: str
    found: str
    verdict: bool | None


def _verdict(lower: int, upper: float, allowed: Range) -> bool | None:
    if upper < allowed.least or lower > allowed.most:
        return False
    return True if allowed.holds(lower) and allowed.holds(upper) else None


def _pursued(distance: Interval, allowed: Range) -> bool | None:
    """The verdict, after as much further work as it needs and the limits allow."""
    for threshold in (allowed.least, allowed.most + 1):
        if _verdict(distance.lower, distance.upper, allowed) is None and threshold < math.inf:
            distance.pursue(int(threshold))
    return _verdict(distance.lower, distance.upper, allowed)


class Finite(NamedTuple):
    """A block code, as far as a claim concerns it."""

    q: int
    n: int
    k: int
    subject: Callable[[], Subject]
    placed: Callable[[Word], Word]  # where a word of the subject stands


def _ring_of(group: Stabilizer, frames: int) -> Finite:
    ring, size = RingCode(group, frames), group.n * frames

    def placed(word: Word) -> Word:
        return as_one_frame(word, frames) if size <= limits.FRAME_SIZE else word

    return Finite(group.field.q, size, ring.dimension, ring.subject, placed)


class Judgement:
    """The findings on a claim, notes that explain them, and the operator that bounds the distance from above.

    A claim in block form is about a ring, if its n is several frames of a code with memory, and else about one frame.
    """

    def __init__(self, code: Stabilizer | Finite, claim: Claim, effort: int) -> None:
        self.findings: list[Finding] = []
        self.notes: list[str] = []
        self.claim = claim  # as it is read
        self.block = code if isinstance(code, Finite) else None
        self.distance: Interval | None = None
        self.is_of_subcode = False
        self._effort = effort
        with working("checking the claim"):
            if isinstance(code, Stabilizer):
                self._group = code
                self._choose_subject()
            elif not claim.is_block:
                raise ValueError("this is a block code, so the claim must be [[n, k, d]]; code() takes the other forms")
            self._judge_sizes(claim)
            # Properties go first, as what they prove about the distance may decide that too.
            properties = [self._property_finding(name) for name in claim.properties]
            if "distance" in claim.figures:
                self._judge_distance("distance", self._narrowed())
            if "Z distance" in claim.figures:
                self._judge_two_distances()
            self.findings += properties

    def _choose_subject(self) -> None:
        group, claim = self._group, self.claim
        frames, rest = divmod(int(claim.figures["n"].least), group.n)
        if claim.is_block and longest(group.basis) > 1:
            if frames > 1 and not rest:
                self.block = _ring_of(group, frames)
                self.notes.append(f"The claim is read as the tail-biting code on {frames} frames, whatever its signs.")
                return
            self.claim = claim.with_lengths(longest(group.basis) - 1, Fraction(total_degree(group.basis), 2))
            self.notes.append(
                f"The code has memory, so {claim} is read as a claim about one frame and the free distance, "
                "and not about a block code."
            )
        if not group.is_saturated:
            self.is_of_subcode, checks = True, group.saturation
            self.notes.append(
                f"Gamma is not the identity. The distance found is that of subcode(), which has the memory "
                f"{longest(checks) - 1} and the degree {Fraction(total_degree(checks), 2)}. A figure on which the code "
                "and its subcode disagree is left undecided: check the claim on subcode() if that is meant."
            )

    @cached_property
    def _subject(self) -> Subject:
        return self.block.subject() if self.block else self._group.normalizer

    @cached_property
    def _sizes(self) -> tuple[int, int, int]:
        """The figures q, n and k."""
        if self.block:
            return self.block[:3]
        return self._group.field.q, self._group.n, self._group.n - len(self._group.basis)

    def _judge_sizes(self, claim: Claim) -> None:
        figures, (q, *sizes) = claim.figures, self._sizes
        if claim.q is not None:
            self.findings.append(Finding("q", str(claim.q), str(q), claim.q == q))
        for name, value in zip("nk", sizes, strict=True):
            self.findings.append(Finding(name, str(figures[name]), str(value), figures[name].holds(value)))
        if claim.is_block:
            return
        group = self._group
        if "memory" in figures:
            own, of_subcode = (max(longest(basis) - 1, 0) for basis in (group.basis, group.saturation))
            self._judge_length("memory", own, of_subcode, group.n, f"in qudits, as n times {own}")
        if "degree" in figures:
            degrees = [Fraction(total_degree(basis), 2) for basis in (group.basis, group.saturation)]
            way = "as La Guardia does for CSS codes: those of the X checks and the Z checks together, or 2 delta"
            self._judge_length("degree", degrees[0], degrees[1], 2 if group.normalizer.is_css else 1, way)

    def _judge_length(self, name: str, own: Fraction | int, of_subcode: Fraction | int, factor: int, way: str) -> None:
        """Some authors count a length in another ``way``, which multiplies it by ``factor``."""
        claimed = self.claim.figures[name].least
        fits, fits_subcode = (claimed in (value, factor * value) for value in (own, of_subcode))
        verdict = None if fits_subcode and not fits else fits
        self.findings.append(Finding(name, str(claimed), str(own), verdict))
        if verdict and claimed != own:
            self.notes.append(f"The claim counts the {name} {way}.")

    def _narrowed(self) -> Interval:
        if self.distance is None:
            self.distance = distance_interval(self._subject)
            self.distance.narrow(self._effort)
            if not self._subject.dimension:
                self.notes.append("As k = 0, the distance is the least weight of a stabilizer.")
        return self.distance

    def _judge_distance(self, name: str, distance: Interval) -> None:
        allowed = self.claim.figures[name]
        verdict = _pursued(distance, allowed)
        has_light_logical = self._subject.dimension and distance.upper < allowed.least
        if self.is_of_subcode and verdict is not None and not has_light_logical:
            verdict = verdict if self._verdict_as_given(distance, allowed) == verdict else None
        found = str(distance.lower) if distance.is_exact else f"{distance.lower}..{distance.upper}"
        self.findings.append(Finding(name, str(allowed), found, verdict))
        of = "" if name == "distance" else f" on the {name}"
        self.notes.append(f"The lower bound {distance.lower}{of} is from {distance.proof}.")

    def _judge_two_distances(self) -> None:
        if not self._subject.is_css or not self._subject.dimension:
            raise ValueError(
                "the claim has two distances, but only a CSS code with k > 0 has x_distance() and z_distance()"
            )
        z, x = (Interval(self._subject, letter=letter) for letter in "ZX")
        for distance in (z, x):
            distance.narrow(self._effort)
            self._judge_distance(f"{distance.letter} distance", distance)
        self.distance = min(z, x, key=lambda distance: distance.upper)
        figures, is_refuted = self.claim.figures, any(finding.verdict is False for finding in self.findings[-2:])
        if is_refuted and _pursued(z, figures["X distance"]) and _pursued(x, figures["Z distance"]):
            self.notes.append("The two distances hold with X and Z exchanged.")
            if not self.claim.names_its_distances:
                self.notes.append("Papers differ on their order: write d_z=.../d_x=... to have the claim decided.")
                self.findings[-2:] = [finding._replace(verdict=None) for finding in self.findings[-2:]]

    def _verdict_as_given(self, distance: Interval, allowed: Range) -> bool | None:
        """The verdict if only the products of the given generators are stabilizers, as many papers would have it."""
        group = self._group
        if not self._subject.dimension:
            assert distance.witness is not None, "narrow() leaves a witness"
            own = [word for word in (*group.words, *group.basis) if word.length]
            own += [distance.witness] * (divided(group.field, distance.witness, group.basis) is not None)
            upper = min(map(weight, own))
            self.notes.append(f"The lightest stabilizer found of the code as given has weight {upper}.")
            return _verdict(distance.lower, upper, allowed)
        if distance.letter:
            return None
        most = allowed.least - 1 if allowed.most == math.inf else allowed.most
        try:
            word = lightest_outside(group.normalizer, group.basis, int(most))
        except OutOfWork:
            self.notes.append("The search for light stabilizers of the subcode that the code lacks did not finish.")
            return None
        if word is None:
            return allowed.most == math.inf
        self.notes.append(f"The least weight of an operator with no syndrome that is no stabilizer is {weight(word)}.")
        return allowed.holds(weight(word))

    def _property_finding(self, name: str) -> Finding:
        verdict = None
        if not self.is_of_subcode:
            distance = self._narrowed()
            if name == "MDS":
                bound = singleton_value(*self._sizes[1:], 0 if self.block else total_degree(self._group.basis))
                verdict = meets_singleton_bound(distance, bound)
                self.notes.append(f"An MDS code is pure, and meets the Singleton bound, which is {bound}.")
            else:
                distance.pursue()
                is_pure = purity(distance)
                verdict = None if is_pure is None else is_pure == (name == "pure")
        return Finding(name, "yes", {True: "yes", False: "no", None: "unknown"}[verdict], verdict)

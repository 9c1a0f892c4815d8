"""The best of the candidates, with its encoder: by distance, then by lightest logical operators, then by gates."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ..synthesis.encoder import Encoder
from ._candidate import Candidate, encoder_from, trivial
from ._request import Request

_FINALISTS = 4  # of one distance, by each of two orders; each costs a synthesis
_BRIEF_EFFORT = 40  # of that synthesis: some hundredths of a second, and seldom two gates more than the default
_RETRIES = 3  # default syntheses, of up to two seconds, for finalists that miss the limit by one gate


def _finalists(candidates: Sequence[Candidate]) -> Iterator[Candidate]:
    """From the best down. The sparsest of each distance come too, since they may obey a limit on gates."""
    ranked = sorted(dict.fromkeys(candidates), key=lambda each: (-each.distance, each.lightest, each.weight))
    for _, group in groupby(ranked, lambda each: each.distance):
        rivals = list(group)
        sparsest = sorted(rivals, key=lambda each: each.weight)[:_FINALISTS]
        yield from (each for place, each in enumerate(rivals) if place < _FINALISTS or each in sparsest)


class Choice:
    """``candidate`` and ``encoder`` obey the request at every moment, so that an interrupt loses little."""

    def __init__(self, request: Request, candidates: Sequence[Candidate]) -> None:
        self._request, self._candidates = request, candidates
        # The gates of a climb are within the limit.
        circuits = [each for each in candidates if each.couplings is not None]
        self.candidate = max([trivial(request), *circuits], key=lambda each: (each.merit, -len(each.couplings or ())))
        code, couplings = self.candidate.code(), self.candidate.couplings
        self.encoder = code.encoder(effort=0, progress=False) if couplings is None else encoder_from(code, couplings)

    def _offer(self, candidate: Candidate, encoder: Encoder) -> None:
        gates = encoder.two_qubit_count()
        is_better = (candidate.merit, -gates) > (self.candidate.merit, -self.encoder.two_qubit_count())
        if is_better and self._request.allows(gates):
            self.candidate, self.encoder = candidate, encoder

    def compare(self, hurried: bool) -> None:
        """Synthesize encoders for the candidates that may be better, or in a hurry for the best one alone."""
        retries = _RETRIES
        for candidate in _finalists(self._candidates):
            if candidate.merit < self.candidate.merit:
                break
            encoder = candidate.code().encoder(effort=_BRIEF_EFFORT, progress=False)
            self._offer(candidate, encoder)
            if hurried:
                return
            gates = encoder.two_qubit_count()
            if retries and not self._request.allows(gates) and self._request.allows(gates - 1):
                retries -= 1
                self._offer(candidate, encoder.code().encoder(progress=False))
        self._offer(self.candidate, self.encoder.code().encoder(progress=False))

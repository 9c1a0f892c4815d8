"""Iterative decoding: each seed's extrinsic information gives the other seed its priors."""

import numpy as np

from ..support.progress import ProgressBar, progress_bar, working
from ..support.types import Array
from ._concatenation import Concatenation
from ._seed_forward_backward import WORDS_AT_ONCE, Messages

_DOUBT = 1e-4  # a word stops when its chances of a wrong qubit add up to less, far below the rates that are simulated
_CHANGE = 1e-3  # or when no posterior moves by more, as further rounds then seldom change a decision
_BATCH_QUBITS = 2**18  # over all words of a batch, which bounds the memory of the messages
_BATCH_WORK = 2**26  # edges in one round of a batch, so that the bar moves about every second


def _unshifted(priors: Array, extrinsic: Array, floor: float) -> Messages:
    return Messages(priors, np.broadcast_to(np.uint8(0), priors.shape[:2]), extrinsic, floor)


class Iteration:
    """The working memory for one call. ``channel`` has the probabilities of the letters, for all qubits or each."""

    def __init__(self, code: Concatenation, channel: Array, rounds: int) -> None:
        self._code, self._channel, self._rounds = code, channel, rounds
        self._inner, self._outer = code.inner.forward_backward(), code.outer.forward_backward()
        # Where each letter of each qubit that the outer seed sends stands among the inner seed's inputs.
        self._to_outer = (4 * code.permutation[:, None] + code.letter_images).ravel()
        self._to_inner = np.argsort(self._to_outer)

    def _round(self, priors: Array, inner_shifts: Array, outer_shifts: Array) -> tuple[Array, Array]:
        """From priors on the inner seed's information, the next such priors, and the posteriors of the word."""
        words, inner, outer = len(priors), self._code.inner, self._code.outer
        channel, extrinsic = np.broadcast_to(self._channel, (words, inner.qubits, 4)), np.empty(priors.shape)
        self._inner.run(Messages(channel, inner_shifts, None, inner.floor), _unshifted(priors, extrinsic, inner.floor))
        passed = extrinsic.reshape(words, -1).take(self._to_outer, axis=1).reshape(priors.shape)
        posteriors = np.empty((words, len(outer.information), 4))
        uniform = _unshifted(np.broadcast_to(0.25, posteriors.shape), posteriors, outer.floor)
        self._outer.run(Messages(passed, outer_shifts, extrinsic, outer.floor), uniform)
        return extrinsic.reshape(words, -1).take(self._to_inner, axis=1).reshape(priors.shape), posteriors

    def _batch(self, syndromes: Array, bar: ProgressBar) -> Array:
        code, known = self._code, self._code.inputs(syndromes)
        # Each seed's sums run over its operators with no syndrome, shifted by one that has the given syndrome.
        outer_shifts = code.outer.encode(known[:, code.outer_wires])
        known[:, code.outer_wires] = 0
        inner_shifts = code.inner.encode(known)
        priors = np.broadcast_to(0.25, (len(known), code.outer.qubits, 4))
        result, active = np.zeros((len(known), len(code.information), 4)), np.arange(len(known))
        for _ in range(self._rounds):
            priors, posteriors = self._round(priors, inner_shifts[active], outer_shifts[active])
            going_on = (1 - posteriors.max(axis=2)).sum(axis=1) > _DOUBT
            going_on &= np.abs(posteriors - result[active]).max(axis=(1, 2)) > _CHANGE
            result[active] = posteriors
            bar.update(len(active) - int(going_on.sum()))
            priors, active = priors[going_on], active[going_on]
            if not len(active):
                break
        bar.update(len(active))
        return result

    def posteriors(self, syndromes: Array) -> Array:
        """By [shot, information qubit, class], where the class is z + 2x of the error on that input."""
        code = self._code
        size = min(_BATCH_QUBITS // code.qubits, _BATCH_WORK // (code.inner.work + code.outer.work))
        size = max(size - size % WORDS_AT_ONCE, WORDS_AT_ONCE)
        result = np.empty((len(syndromes), len(code.information), 4))
        with progress_bar("decoding, words", len(syndromes)) as bar, working("iterating"):
            for start in range(0, len(syndromes), size):
                result[start : start + size] = self._batch(syndromes[start : start + size], bar)[:, :, [0, 2, 1, 3]]
        return result

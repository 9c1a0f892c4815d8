"""What one shot of a simulation is, under each kind of noise."""

from collections.abc import Mapping
from typing import Any, cast

import numpy as np

from ..export.to_stim import round_trip
from ..streams.block_code import BlockCode
from ..streams.channel import Noise
from ..streams.stream import FiniteStream
from ..support import arguments, limits
from ..support.types import Array
from ._faults import ModelDecoder, fault_model, read_algorithm

_FLOOR = 1e-10  # makes every letter possible, and changes no choice between likely errors


class OnTheChannel:
    """Errors of the channel. With faulty measurements, a perfect round of correction follows the faulty one."""

    def __init__(self, code: BlockCode, noise: Noise, options: Mapping[str, Any]) -> None:
        self._code, self._noise, self._wrong = code, noise, options.get("measurement", 0)
        self._last = self._first = code.decoder(noise, **options)
        self.algorithm, self.interleaver_seed = self._first._algorithm, self._first._interleaver_seed
        self.work, self._outcomes = self._first._work(), 0
        if "measurement" in options:
            # What the faulty round leaves is a product of errors, so it need not be one that the channel makes.
            mixed = noise.rows() * (1 - 4 * _FLOOR) + _FLOOR
            self._last = code.decoder(mixed[0] if len(mixed) == 1 else mixed, **{"algorithm": self.algorithm})
            self.work, self._outcomes = self.work + self._last._work(), self._first._checks

    def damage(self, bits: np.random.PCG64, skipped: int, shots: int) -> Array:
        """For each shot, the logical operators that stay flipped."""
        code, qubits, (x, y, z) = self._code, self._code.num_qubits(), self._noise.rows().T
        bits.advance(skipped * (qubits + self._outcomes))
        draws, of_outcomes = np.split(np.random.Generator(bits).random((shots, qubits + self._outcomes)), [qubits], 1)
        errors = np.hstack([draws < x + y, (draws >= x) & (draws < x + y + z)]).view(np.uint8)
        if self._outcomes:
            syndromes = code.syndromes(errors)
            outcomes = np.tile(syndromes, self._outcomes // syndromes.shape[1]) ^ (of_outcomes < self._wrong)
            errors ^= self._first._corrections(outcomes)
        return code.logical_flips(errors) ^ self._last._predicted_flips(code.syndromes(errors))


class InTheGates:
    """The encoder, the channel and the inverse, with noise after each two-qubit gate; then the ancillas are read."""

    interleaver_seed = None

    def __init__(self, code: BlockCode, noise: Noise, options: Mapping[str, Any]) -> None:
        arguments.qubits_only(code.field().q, "decoding")
        if others := sorted(options.keys() - {"gate_noise", "algorithm"}):
            raise ValueError(f"gate_noise does not go with {' or '.join(others)}")
        gates = cast(FiniteStream, code).two_qubit_count()
        limits.enforce("the number of two-qubit gates of an encoder with noise", gates, limits.NOISY_GATES)
        parts = code.to_stim(), code.ancillas(), (), code.information_qubits(), noise.rows()
        self._circuit = round_trip(*parts, options["gate_noise"])
        model = self._circuit.detector_error_model(approximate_disjoint_errors=True)
        self._decoder = ModelDecoder(fault_model(model), read_algorithm(options.get("algorithm")))
        self.algorithm, self.work = self._decoder.algorithm, self._decoder.work + len(self._circuit)

    def damage(self, bits: np.random.PCG64, skipped: int, shots: int) -> Array:
        """For each shot, the logical operators that stay flipped."""
        bits.advance(skipped)
        sampler = self._circuit.compile_detector_sampler(seed=int(bits.random_raw()))
        events, flips = (part.view(np.uint8) for part in sampler.sample(shots, separate_observables=True))
        return flips ^ self._decoder.observables(events)

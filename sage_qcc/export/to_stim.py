"""Stim circuits. They are written as text, which Stim reads far faster than it appends."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

import stim

from ..support.gate_table import KINDS
from ..support.progress import progress_bar
from ..support.types import Array
from .layers import Layers, in_pieces

_PARSED_CHARACTERS = 2**20
_LINE_TARGETS = 2**16  # even, so that no pair is cut


class Product(NamedTuple):
    """A signed product of Pauli operators, and the frame in which it ends."""

    negative: int
    factors: Sequence[tuple[str, int]]
    last_frame: int


def instruction(name: str, targets: Iterable[int | str]) -> str:
    """One line of a circuit."""
    return f"{name} {' '.join(map(str, targets))}"


def parsed(pieces: Iterable[str], count: int | None = None) -> stim.Circuit:
    """The circuit of ``count`` pieces of text. Stim cannot be interrupted, so it gets a few at a time."""
    circuit, waiting, size = stim.Circuit(), [], 0
    with progress_bar("Stim circuit", count) as bar:
        for piece in pieces:
            waiting.append(piece)
            size += len(piece)
            if size > _PARSED_CHARACTERS:
                circuit.append_from_stim_program_text("\n".join(waiting))
                bar.update(len(waiting))
                waiting, size = [], 0
    circuit.append_from_stim_program_text("\n".join(waiting))
    return circuit


def repeated_text(
    gates: Sequence[tuple[str, Sequence[int]]], n: int, frames: int, qubits: Sequence[int]
) -> Iterator[str]:
    """For each frame of ``qubits``, Stim's gates on its ``n`` wires and on a memory, which follows the last frame."""
    step = "\n".join(
        instruction(name, (f"{{{wire}}}" if wire < n else qubits[frames * n + wire - n] for wire in wires))
        for name, wires in gates
    )
    for t in range(frames):
        yield "TICK\n" * (t > 0) + step.format(*qubits[t * n : t * n + n])


def unitary_lines(layers: Layers, qubits: int) -> Iterator[str]:
    """The layers, with ``TICK`` between them, in lines of bounded length, which Stim joins again."""
    # Stim counts qubits up to the highest one that it sees.
    if max((batch.targets.max() for layer in layers for batch in layer), default=-1) < qubits - 1:
        yield f"I {qubits - 1}"
    for index, layer in enumerate(in_pieces(layers, "gates")):
        if index:
            yield "TICK"
        for name, _, targets in layer:
            yield KINDS[name].stim + " %d" * targets.size % tuple(targets.ravel().tolist())


def gates_text(gates: Iterable[tuple[str, Sequence[int]]]) -> str:
    """Gates of the table, each with its wires, one a line."""
    return "\n".join(instruction(KINDS[name].stim, wires) for name, wires in gates)


def measurement_text(products: Iterable[Product]) -> str:
    """Measure the products directly."""
    terms = ("!" * each.negative + "*".join(f"{letter}{qubit}" for letter, qubit in each.factors) for each in products)
    return "MPP " + " ".join(terms)


def ancilla_measurement_lines(
    layers: Iterable[Sequence[tuple[str, Array]]], signs: Array, first: int, p: float = 0
) -> Iterator[str]:
    """Measure products through ancillas from ``first`` on, with noise ``p`` at each preparation, gate and outcome.

    A layer has letters with their pairs (number of the product, qubit).
    """
    ancillas = range(first, first + len(signs))
    yield from chain(_in_lines("RX", ancillas), _in_lines(f"Z_ERROR({p!r})", ancillas if p else ()))
    for layer in layers:
        yield "TICK"
        gates = [(f"C{letter}", (pairs + [first, 0]).ravel().tolist()) for letter, pairs in layer]
        for name, targets in gates + [(f"DEPOLARIZE2({p!r})", targets) for _, targets in gates if p]:
            yield from _in_lines(name, targets)
    yield "TICK"
    outcomes = (f"{'!' * sign}{ancilla}" for sign, ancilla in zip(signs.tolist(), ancillas, strict=True))
    yield from _in_lines(f"MX({p!r})" if p else "MX", outcomes)


def _noise_lines(channels: Array, qubits: int) -> Iterator[str]:
    """Pauli noise from rows of probabilities of X, Y and Z: one for all qubits, or one for each."""
    targets = [range(qubits)] if len(channels) == 1 else ([qubit] for qubit in range(qubits))
    for (x, y, z), each in zip(channels.tolist(), targets, strict=True):
        name = f"DEPOLARIZE1({3 * x!r})" if x == y == z and 3 * x <= 0.75 else f"PAULI_CHANNEL_1({x!r}, {y!r}, {z!r})"
        yield from _in_lines(name, each)


def _in_lines(name: str, targets: Iterable[int | str]) -> Iterator[str]:
    """One instruction as lines of bounded length, which Stim joins again."""
    rest = iter(targets)
    while piece := list(islice(rest, _LINE_TARGETS)):
        yield instruction(name, piece)


class _BellPairs:
    """Bell pairs of the ``partners`` with noiseless references, which follow the ``qubits``."""

    def __init__(self, qubits: int, partners: Sequence[int]) -> None:
        self.partners, self.references = partners, range(qubits, qubits + len(partners))

    def _pairing(self) -> Iterator[str]:
        return _in_lines("CX", chain.from_iterable(zip(self.references, self.partners, strict=True)))

    def preparation(self) -> Iterator[str]:
        yield from _in_lines("R", range(self.references.stop))
        yield from chain(_in_lines("H", self.references), self._pairing(), ["TICK"])

    def measurement(self) -> Iterator[str]:
        """XX of each pair, and then ZZ of each."""
        yield from chain(["TICK"], self._pairing(), _in_lines("H", self.references))
        yield from _in_lines("M", chain(self.references, self.partners))


def experiment(
    encoding: str,
    decoding: str,
    qubits: int,
    stabilizers: Iterable[Product],
    information: Sequence[int],
    channels: Array,
) -> stim.Circuit:
    """Encode halves of Bell pairs, apply the channel, measure the stabilizers, and undo the encoding."""
    pairs, count = _BellPairs(qubits, information), 2 * len(information)

    def lines() -> Iterator[str]:
        yield from chain(pairs.preparation(), encoding.splitlines(), ["TICK"], _noise_lines(channels, qubits), ["TICK"])
        frames = []
        for product in stabilizers:
            frames.append(product.last_frame)
            yield measurement_text([product])
        yield from (f"DETECTOR({frame}) rec[{index - len(frames)}]" for index, frame in enumerate(frames))
        yield from chain(["TICK"], decoding.splitlines(), pairs.measurement())
        yield from (f"OBSERVABLE_INCLUDE({index}) rec[{index - count}]" for index in range(count))

    return parsed(lines())


def memory_experiment(
    encoding: stim.Circuit,
    stabilizers: Sequence[Product],
    information: Sequence[int],
    measurement: Callable[[int], stim.Circuit],
    rounds: int,
    p: float,
) -> stim.Circuit:
    """Encode halves of Bell pairs, measure with noise in each round and then without, and undo the encoding.

    ``measurement`` gives a noisy round whose ancillas begin at a given qubit.
    """
    qubits, count = encoding.num_qubits, len(stabilizers)
    pairs = _BellPairs(qubits, information)

    def detectors(is_first: bool) -> stim.Circuit:
        places = enumerate((product.last_frame for product in stabilizers), -count)
        lines = (f"DETECTOR({frame}, 0) rec[{k}]" + f" rec[{k - count}]" * (not is_first) for k, frame in places)
        return parsed(chain(lines, ["SHIFT_COORDS(0, 1)", "TICK"]))

    noisy = parsed(_in_lines(f"DEPOLARIZE1({p!r})", range(qubits) if p else ())) + measurement(pairs.references.stop)
    circuit = parsed(pairs.preparation()) + encoding + parsed(["TICK"]) + noisy + detectors(True)
    circuit += (noisy + detectors(False)) * (rounds - 1)
    circuit += parsed(measurement_text([product]) for product in stabilizers) + detectors(False) + encoding.inverse()
    size = 2 * len(information)
    return circuit + parsed(
        chain(pairs.measurement(), (f"OBSERVABLE_INCLUDE({k}) rec[{k - size}]" for k in range(size)))
    )


def _noisy_lines(circuit: stim.Circuit, p: float) -> Iterator[str]:
    for each in circuit:
        if stim.gate_data(each.name).is_two_qubit_gate:
            qubits = [target.value for target in each.targets_copy()]
            pairs = (f"{first} {second}" for first, second in zip(qubits[::2], qubits[1::2], strict=True))
            yield from (f"{each.name} {pair}\nDEPOLARIZE2({p!r}) {pair}" for pair in pairs)
        else:
            yield str(each)


def _with_gate_noise(circuit: stim.Circuit, p: float) -> stim.Circuit:
    return parsed(_noisy_lines(circuit, p)) if p else circuit


def round_trip(
    encoding: stim.Circuit,
    ancillas: Sequence[int],
    ebits: Sequence[int],
    information: Sequence[int],
    channels: Array,
    gate_noise: float = 0,
) -> stim.Circuit:
    """Encode, apply the channel, undo the encoding, and measure each input. Two-qubit gates may be noisy.

    The detectors are Z of the ancillas, XX of the ebits and ZZ of the ebits.
    """
    qubits, pairs = encoding.num_qubits, len(ebits) + len(information)
    bell = _BellPairs(qubits, [*ebits, *information])
    xx, zz = (range(-len(ancillas) - half * pairs, -len(ancillas) - (half - 1) * pairs) for half in (2, 1))
    detectors = chain(range(-len(ancillas), 0), xx[: len(ebits)], zz[: len(ebits)])
    observables = chain(xx[len(ebits) :], zz[len(ebits) :])
    circuit = parsed(bell.preparation()) + _with_gate_noise(encoding, gate_noise)
    circuit += parsed(chain(["TICK"], _noise_lines(channels, qubits), ["TICK"]))
    circuit += _with_gate_noise(encoding.inverse(), gate_noise)
    circuit += parsed(chain(bell.measurement(), _in_lines("M", ancillas), (f"DETECTOR rec[{k}]" for k in detectors)))
    circuit += parsed(f"OBSERVABLE_INCLUDE({index}) rec[{k}]" for index, k in enumerate(observables))
    return circuit

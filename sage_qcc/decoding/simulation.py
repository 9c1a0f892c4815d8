"""Logical error rates, with their uncertainty."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex

from scipy.special import betaincinv

from ..drawing.latex import stack, table
from ..formats.record import Data, Record, stored_as
from ..streams.channel import Noise, QubitChannels, Triples, as_triples, read_noise
from ..support import arguments
from ..values.value import Value
from ._seeds import seed_from_position

if TYPE_CHECKING:
    from ..drawing.picture import Picture

# A reader that knows only the kind "simulation" cannot read a channel for each qubit.
_BY_QUBIT = "simulation by qubit"
# Nor may it take other noise, or another decoder, for the usual ones.
_WITH_FAULTS = "simulation with faults"
_FAULT_OPTIONS = {"algorithm": str, "measurement": float, "repeats": int, "gate_noise": float}
_OPTIONS = {"window": int, "soft": bool, "halves": bool, "iterations": int} | _FAULT_OPTIONS


@stored_as(_WITH_FAULTS)
@stored_as(_BY_QUBIT)
@stored_as("simulation")
class SimulationResult(Value):
    """
    The outcome of :meth:`FiniteStream.simulate` or :meth:`TurboCode.simulate`, for one channel or several.

    A shot fails if any information qubit is damaged after correction. With several channels,
    index or iterate to get the result for each. Its :meth:`channel`, :meth:`shots`, :meth:`seed`
    and :meth:`options` repeat it.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler().encoder().terminated(5).simulate(0, 100, seed=1)
        p  shots  failures  rate  95% interval  rate a qubit
        0    100         0     0   [0, 0.0362]             0
    """

    def __init__(
        self,
        channels: Sequence[Noise],
        shots: int,
        counts: Sequence[Sequence[int]],
        qubits: int,
        seed: int,
        *,
        positions: Sequence[int] | None = None,
        options: Mapping[str, Any] | None = None,
        hashing_bound: float | None = None,
    ) -> None:
        self._channels, self._shots, self._qubits, self._seed = tuple(channels), shots, qubits, seed
        self._counts = tuple(map(tuple, counts))
        # A point's random numbers depend on its position in the list of channels that was run.
        self._positions = tuple(range(len(self._channels)) if positions is None else positions)
        self._options = {key: _OPTIONS[key](value) for key, value in sorted((options or {}).items())}
        self._hashing_bound = hashing_bound

    def _record_(self) -> Data:
        points: list[Data] = []
        for index, (channel, (bad, damaged)) in enumerate(zip(self._channels, self._counts, strict=True)):
            points.append({"p": channel.as_data(), "failures": bad, "damaged_qubits": damaged})
            if self._positions[index] != index:
                points[-1]["position"] = self._positions[index]
        record: Data = {"shots": self._shots, "seed": self._seed, "information_qubits": self._qubits, "points": points}
        if any(isinstance(channel, QubitChannels) for channel in self._channels):
            record["kind"] = _BY_QUBIT
        if self._faults():
            record["kind"] = _WITH_FAULTS
        if self._options:
            record["options"] = self._options
        if self._hashing_bound is not None:
            record["hashing_bound"] = self._hashing_bound
        return record

    @classmethod
    def _from_record_(cls, record: Record) -> SimulationResult:
        points, shots, keys = record.records("points"), record.integer("shots", 1), record.keys()
        counts = [(point.integer("failures", 0), point.integer("damaged_qubits", 0)) for point in points]
        if any(failures > shots for failures, _ in counts):
            raise ValueError("there are more failures than shots")
        positions = [each.integer("position", 0) if {"position"} <= each.keys() else k for k, each in enumerate(points)]
        options = record.record("options") if "options" in keys else Record({})
        bound = record.get("hashing_bound", float) if "hashing_bound" in keys else None
        if bound is not None and not 0 <= bound <= 1:
            raise ValueError("the hashing bound is no probability")
        return cls(
            [read_noise(point.get("p", list), None) for point in points],
            shots,
            counts,
            record.integer("information_qubits", 0),
            record.integer("seed", 0),
            positions=positions,
            options={key: options.get(key, _OPTIONS[key]) for key in options.keys() & set(_OPTIONS)},
            hashing_bound=bound,
        )

    def _key(self) -> Hashable:
        # Older files lack the options, and must still equal a repeat of their run.
        return self._channels, self._shots, self._counts, self._qubits, self._seed, self._positions, self._faults()

    def _faults(self) -> tuple[tuple[str, Any], ...]:
        return tuple(item for item in self._options.items() if item[0] in _FAULT_OPTIONS and item[1] != "trellis")

    def _notes(self) -> list[str]:
        """What the table does not show."""
        options, notes = self._options, []
        if "measurement" in options:
            times = arguments.counted(options.get("repeats", 1), "time")
            notes.append(f"Each stabilizer was measured {times}, wrongly with {options['measurement']:.6g}.")
        if "gate_noise" in options:
            notes.append(f"Each two-qubit gate had depolarizing noise {options['gate_noise']:.6g}.")
        return notes + ["The decoder was BP+OSD, which is not exact."] * (self.algorithm() == "bposd")

    def __len__(self) -> int:
        return len(self._channels)

    def __getitem__(self, index: SupportsIndex | slice) -> SimulationResult:
        chosen = range(len(self))[index]
        part = chosen if isinstance(chosen, range) else [chosen]
        return SimulationResult(
            [self._channels[k] for k in part],
            self._shots,
            [self._counts[k] for k in part],
            self._qubits,
            self._seed,
            positions=[self._positions[k] for k in part],
            options=self._options,
            hashing_bound=self._hashing_bound,
        )

    def __iter__(self) -> Iterator[SimulationResult]:
        return (self[index] for index in range(len(self)))

    def _only(self) -> int:
        if len(self) != 1:
            raise ValueError(f"this result has {len(self)} channels; choose one, as in result[0]")
        return 0

    def _table(self) -> list[list[str]]:
        rows = [["p", "shots", "failures", "rate", "95% interval", "rate a qubit"]]
        for point in self:
            interval = "[{:.3g}, {:.3g}]".format(*point.confidence_interval())
            figures = point._channels[0], self._shots, point.failures(), f"{point.rate():.3g}", interval
            rows.append([*map(str, figures), f"{point.qubit_rate():.3g}"])
        return rows

    def _latex_(self) -> str:
        rates = table(self._table())
        return stack([rates, *(rf"\text{{{note}}}" for note in self._notes())]) if self._notes() else rates

    def _repr_(self) -> str:
        rows = self._table()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join(["  ".join(map(str.rjust, row, widths)) for row in rows] + self._notes())

    def p(self) -> float:
        """
        Return the probability of an error on each qubit; with a channel for each qubit, their mean.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: stream = qcc_codes.grassl_roetteler().encoder().tail_biting(3)
            sage: [point.p() for point in stream.simulate([0.25, (0.5, 0, 0)], 10)]
            [0.25, 0.5]
        """
        return float(self._channels[self._only()].rows().sum(axis=1).mean())

    def channel(self) -> Triples:
        """
        Return the probabilities of X, Y and Z, or such a triple for each qubit, as ``simulate`` takes them.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(3).simulate({"Z": 0.5}, 10).channel()
            (0.0, 0.0, 0.5)
        """
        return as_triples(self._channels[self._only()])

    def algorithm(self) -> str:
        """
        Return which decoder made this result: ``"trellis"``, ``"bposd"`` or ``"turbo"``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(3).simulate(0.1, 10).algorithm()
            'trellis'
        """
        return self._options.get("algorithm", "trellis" if self._hashing_bound is None else "turbo")

    def options(self) -> dict[str, Any]:
        """
        Return the options of ``simulate`` that repeat this result, as keyword arguments.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().terminated(9).simulate(0.1, 10, window=4).options()
            {'window': 4}
        """
        return dict(self._options)

    def shots(self) -> int:
        """
        Return the number of shots for each channel.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(3).simulate(0.1, 10).shots()
            10
        """
        return self._shots

    def seed(self) -> int:
        """
        Return the seed that repeats this result, when ``simulate`` is given its channels alone.

        For a part of a run that does not begin with the first channel, it is a negative number
        that holds both the run's seed and the place in its list.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: stream = qcc_codes.grassl_roetteler().encoder().tail_biting(3)
            sage: point = stream.simulate([0.05, 0.1], 100)[1]
            sage: stream.simulate(point.channel(), point.shots(), point.seed(), **point.options()) == point
            True
        """
        first = self._positions[0] if self._positions else 0
        if self._positions != tuple(range(first, first + len(self))):
            raise ValueError("these points were not run one after another, so each has a seed of its own; choose one")
        return seed_from_position(self._seed, first)

    def failures(self) -> int:
        """
        Return the number of shots that failed.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(3).simulate(0, 10).failures()
            0
        """
        return self._counts[self._only()][0]

    def rate(self) -> float:
        """
        Return the logical error rate: the share of shots that failed.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(30).simulate(0.5, 50, seed=1).rate()
            1.0
        """
        return self.failures() / self._shots

    def qubit_rate(self) -> float:
        """
        Return the share of information qubits that were damaged. Unlike :meth:`rate` it depends on the encoder.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: result = qcc_codes.grassl_roetteler().encoder().tail_biting(30).simulate(0.05, 500, seed=1)
            sage: 0 < result.qubit_rate() < result.rate()
            True
        """
        return self._counts[self._only()][1] / (self._shots * max(self._qubits, 1))

    def confidence_interval(self, level: float = 0.95) -> tuple[float, float]:
        """
        Return the Clopper–Pearson interval, which holds the true :meth:`rate` with a chance of at least ``level``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: stream = qcc_codes.grassl_roetteler().encoder().tail_biting(3)
            sage: stream.simulate(0, 1000).confidence_interval()
            (0.0, 0.00368...)
        """
        if not 0 < level < 1:
            raise ValueError(f"the level must lie between 0 and 1, not {level}")
        tail, bad = (1 - float(level)) / 2, self.failures()
        good = self._shots - bad
        low = float(betaincinv(bad, good + 1, tail)) if bad else 0.0
        return low, float(betaincinv(bad + 1, good, 1 - tail)) if good else 1.0

    def plot(
        self,
        *others: SimulationResult,
        labels: Sequence[str] | None = None,
        published: Sequence[Mapping[float, float] | None] | None = None,
        hashing_bound: float | bool = True,
    ) -> Picture:
        """
        Plot the logical error rate against `p`, with 95% intervals, beside any ``others``.

        Where no shot failed, a triangle marks the upper end of the interval.

        INPUT:

        - ``labels`` -- a text for each result
        - ``published`` -- for each result ``None``, or a dictionary from `p` to a rate, drawn dashed in its colour
        - ``hashing_bound`` -- a value of `p` to mark with a vertical line, or ``False``
          (default: the :meth:`TurboCode.hashing_bound` of each result that comes from a turbo code)

        EXAMPLES::

            sage: from sage_qcc import *
            sage: result = qcc_codes.grassl_roetteler().encoder().terminated(10).simulate([0.01, 0.03], 500, seed=1)
            sage: result.plot(labels=["10 frames"]).save(tmp_filename(ext=".png"))
        """
        # Matplotlib loads only when a picture is asked for.
        from ..drawing.rates import RateCurve, RatePoint, rate_picture

        results = (self, *others)
        if not all(isinstance(result, SimulationResult) for result in results):
            raise TypeError("only results of simulate() can be plotted together; labels are given by keyword")
        tables = [published] if isinstance(published, Mapping) else published or [None] * len(results)
        if len(tables) != len(results):
            raise ValueError(f"there are {len(results)} results, but {len(tables)} published tables")
        curves = []
        for result, rates in zip(results, tables, strict=True):
            points = [RatePoint(point.p(), point.rate(), *point.confidence_interval()) for point in result]
            bound = result._hashing_bound if hashing_bound is True else float(hashing_bound or 0)
            curves.append(RateCurve(points, {float(p): float(rate) for p, rate in (rates or {}).items()}, bound))
        return rate_picture(curves, labels)

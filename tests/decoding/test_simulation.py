import itertools
import json
import signal
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from sage_qcc import LimitError, SimulationResult, from_json, qcc_codes
from sage_qcc.decoding import sampling
from sage_qcc.decoding._seeds import random_bits
from sage_qcc.support.progress import ProgressBar

SAMPLES = Path(__file__).parents[1] / "samples"
HEADER = {"format": "sage_qcc", "version": 1, "kind": "stream"}
PAPER = qcc_codes.grassl_roetteler().encoder()


def repeated(code, point):
    return code.simulate(point.channel(), point.shots(), point.seed(), **point.options())


@pytest.mark.parametrize("options", [{}, {"window": 1}, {"soft": True}])
@pytest.mark.parametrize("seed", [0, 1, 2**70, None])
def test_each_point_tells_how_to_repeat_it(seed, options):
    stream = PAPER.terminated(4)
    by_qubit = np.linspace(0.02, 0.2, stream.num_qubits())
    result = stream.simulate([0.05, (0.1, 0, 0.02), by_qubit], 300, seed, **options)
    for point in [*result, *from_json(result.to_json()), from_json(result[2].to_json())]:
        assert repeated(stream, point) == point
    tail = result[1:]
    assert stream.simulate([point.channel() for point in tail], 300, tail.seed(), **tail.options()) == tail
    assert seed in (None, result.seed())
    with pytest.raises(ValueError, match="seed of its own"):
        result[::2].seed()


def test_released_seeds_give_the_released_results():
    stream = from_json(json.dumps(json.loads((SAMPLES / "v1/decoder.json").read_text())["stream"] | HEADER))
    released = from_json((SAMPLES / "v1/simulation.json").read_text())
    assert stream.simulate([0.1, 0.2], 50, seed=1) == released
    assert repeated(stream, released[1]) == released[1]
    with pytest.raises(ValueError, match="seed must be at least 0"):
        stream.simulate(0.1, 50, seed=-1)


def test_no_two_parts_of_any_runs_share_their_random_numbers():
    edges = [0, 1, 2, 256, 2**16 - 1, 2**16, 2**32 - 1]
    seeds = {1 + (middle << 32) + (high << 64) for middle in edges for high in (0, 1, 256)} | {0, 2**32, 2**128}
    keys = list(itertools.product(seeds, edges, [0, 256, 2**16, 2**32, 2**32 + 256]))
    for interleaver in (0, 1, 1 + 2**32, 1 + (256 << 64)):
        firsts = {random_bits(*key, interleaver).random_raw() for key in keys}
        assert len(firsts | {np.random.PCG64(interleaver).random_raw()}) == len(keys) + 1


def test_a_point_is_not_the_run_of_a_larger_seed():
    stream = PAPER.tail_biting(10)
    for position, point in enumerate(stream.simulate([0.1] * 3, 1000, seed=5)):
        other = stream.simulate(0.1, 1000, seed=5 + position * 2**32)
        assert ((point.rate(), point.qubit_rate()) == (other.rate(), other.qubit_rate())) == (position == 0)


@pytest.mark.parametrize("seed", [0, 1, 2**32 - 1, 2**48, 2**63 - 1, 2**70])
def test_ordinary_seeds_keep_their_random_numbers(seed):
    for key in itertools.product([seed], [0, 1, 1000], [0, 4096]):
        assert random_bits(*key, None).state == random_bits(*key, 7).state == np.random.PCG64(key).state


def test_the_size_of_tasks_does_not_change_the_result(monkeypatch):
    stream = PAPER.terminated(5)
    whole = stream.simulate(0.1, 4200, seed=2)
    monkeypatch.setattr(sampling, "_TASK_NANOSECONDS", 50_000)
    assert stream.simulate(0.1, 4200, seed=2) == whole
    monkeypatch.setattr("sage_qcc.support.tasks._SUBMITTED_TASKS", 2)
    with ThreadPoolExecutor(2) as executor:
        assert stream.simulate(0.1, 4200, seed=2, executor=executor) == whole


def test_a_long_stream_needs_little_memory():
    stream = PAPER.terminated(100_000, padding=2)
    tracemalloc.start()
    rate = stream.simulate(0.01, 10, seed=1).qubit_rate()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 200 * stream.num_qubits()
    assert rate == pytest.approx(PAPER.terminated(500, padding=2).simulate(0.01, 2000, seed=1).qubit_rate(), rel=0.25)


def test_the_limit_on_shots():
    with pytest.raises(LimitError, match="shots"):
        PAPER.terminated(2).simulate(0.1, 10**10 + 1)


@pytest.mark.parametrize("method", ["decode_batch", "logical_probabilities"])
def test_one_long_shot_can_be_interrupted(method, monkeypatch):
    stream = qcc_codes.poulin_tillich_ollivier(2, 1, 4).code().encoder("peel").tail_biting(400)
    job, shares = getattr(stream.decoder(0.1), method), []
    job(np.zeros((0, 400), np.uint8))

    def press_ctrl_c(bar, steps):
        shares.append(steps / bar.total)
        signal.raise_signal(signal.SIGVTALRM)

    monkeypatch.setattr(ProgressBar, "update", press_ctrl_c)
    handler = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            job(np.zeros((1, 400), np.uint8))
    finally:
        signal.signal(signal.SIGVTALRM, handler)
    assert len(shares) == 1 and 0 < shares[0] < 0.5


@pytest.mark.parametrize(
    "ps", [(0.01, 0.03), (0.071, 0.126), (0.1, 0.101), (0.002, 0.009), (0.005, 0.05), (1e-4, 0.01), (1e-9, 0.1), (0.1,)]
)
def test_the_labels_of_a_plot_do_not_overprint(ps):
    picture = PAPER.tail_biting(3).simulate(list(ps), 20, seed=1).plot()
    FigureCanvasAgg(picture).draw()
    low, high = picture.axes[0].get_xlim()
    labels = picture.axes[0].get_xticklabels(which="both")
    shown = [label for label in labels if label.get_text() and low <= label.get_position()[0] <= high]
    assert len(shown) >= 2
    assert all(float(label.get_text()) == pytest.approx(label.get_position()[0]) for label in shown)
    assert not any(a.get_window_extent().overlaps(b.get_window_extent()) for a, b in itertools.combinations(shown, 2))


@pytest.mark.parametrize(
    "damage", [{"options": {"window": "x"}}, {"options": []}, {"hashing_bound": 2.0}, {"hashing_bound": "x"}]
)
def test_damaged_additions_are_refused(damage):
    data = json.loads((SAMPLES / "v1/simulation.json").read_text())
    with pytest.raises(ValueError, match="damaged"):
        SimulationResult.from_json(json.dumps(data | damage))

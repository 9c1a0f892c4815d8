"""The search for codes: its claims of optimality, its inner loop, and its behaviour."""

import json
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction

import pytest
from oracles.design import best_figures, lightest_logicals, packed

from sage_qcc import FormatError, LimitError, from_json, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.design import _algebraic, _choice
from sage_qcc.design._algebraic import Enumeration, Sample, Shape
from sage_qcc.design._candidate import encoder_from
from sage_qcc.design._climbing import Climbing, Reflecting
from sage_qcc.design._request import Request
from sage_qcc.support.progress import ProgressBar
from sage_qcc.support.sage_start import ZZ

search = qcc_codes.search


def figures(code):
    distance = code.free_distance()
    return distance, code.distance_spectrum(distance)[distance]


@pytest.mark.parametrize(
    "n, k, total, kind",
    [
        (2, 1, 2, "stabilizer"),
        (3, 1, 0, "stabilizer"),
        (3, 1, 1, "stabilizer"),
        (3, 2, 1, "stabilizer"),
        (3, 1, 4, "gf2"),
        (4, 2, 2, "gf2"),
        (5, 1, 2, "gf2"),
        (3, 1, 2, "gf4"),
        (5, 1, 0, "gf4"),
    ],
)
def test_brute_force_confirms_the_optimum(n, k, total, kind):
    result = search(n, k, total / 2, kind=kind, seed=1)
    best = best_figures(n, k, total, kind)
    assert result.is_optimal() and result.distance() == best[0]
    assert lightest_logicals(list(map(packed, result.code().pauli_generators())), n) == best


@pytest.mark.parametrize("kind, distances", [("gf2", {2: 3, 4: 4, 6: 6, 8: 7}), ("gf4", {2: 4, 3: 5, 4: 6})])
def test_the_tables_of_forney_grassl_and_guha(kind, distances):
    for degree, distance in distances.items():
        result = search(3, 1, degree, kind=kind, seed=1)
        assert (result.distance(), result.code().dual_distance(), result.is_optimal()) == (distance, distance, True)


def test_the_enumeration_counts_degenerate_codes():
    records = Enumeration(Shape("stabilizer", 3, (5, 0)), 0, 8, 0).run()
    assert (records[-1].distance, records[-1].code().free_distance(), records[-1].code().dual_distance()) == (5, 5, 2)


@pytest.mark.parametrize(
    "task",
    [
        Enumeration(Shape("stabilizer", 4, (1, 0, 0)), 0, 1, 0),
        Sample(Shape("stabilizer", 3, (4, 3)), 1, 10**6),
        Sample(Shape("gf2", 6, (2, 1)), 2, 10**6),
        Sample(Shape("gf4", 5, (1, 1)), 3, 10**6),
        Reflecting(Request(7, 1, 4, "gf2", None), 6, 10**6),
        Reflecting(Request(6, 2, 4, "gf4", None), 7, 10**6),
        Climbing(Request(4, 1, 5, "stabilizer", 7), 4, 10**7),
        Climbing(Request(5, 3, 7, "stabilizer", None), 5, 10**7),
    ],
)
def test_the_inner_loop_agrees_with_the_distance_engine(task):
    records = task.run()
    assert len(records) > 2
    for record in records[-8:]:
        code = record.code()
        has_common_factor = 2 * code.parameters().degree < sum(max(row).bit_length() - 1 for row in record.rows)
        assert has_common_factor or figures(code) == (record.distance, record.lightest)
        if record.couplings is not None:
            assert encoder_from(code, record.couplings).two_qubit_count() <= len(record.couplings)


def test_parts_of_an_enumeration_leave_nothing_out(monkeypatch):
    whole = search(3, 1, 6, kind="gf2", seed=1)
    monkeypatch.setattr(_algebraic, "TASK_STEPS", 1)
    monkeypatch.setattr(_algebraic, "_LINE_STEPS", 10)
    assert len(_algebraic.enumerations("gf2", 3, 1, 6, 10**9)) > 8
    assert figures(search(3, 1, 6, kind="gf2", seed=1).code()) == figures(whole.code())


def test_a_sample_is_not_called_optimal():
    result = search(3, 1, 5, kind="gf4", effort=1 / 100, seed=1)
    assert result.distance() >= 7 and not result.is_optimal() and "Not shown" in repr(result)


def test_a_linear_code_of_several_rows():
    result = search(5, 1, 2, kind="gf4", effort=1 / 200, seed=1)
    assert result.distance() >= 5 and result.code().to_hermitian().nrows() == 2


def test_a_limit_on_gates_is_obeyed_and_optimal_only_at_the_bound():
    for gates, distance in [(0, 1), (1, 1), (3, 3)]:
        result = search(2, 1, 3 / 2, gates=gates, effort=1 / 200, seed=1)
        assert result.encoder().two_qubit_count() <= gates
        assert (result.distance(), result.is_optimal()) == (distance, distance == 3)
    for kind, gates, distance in [("gf4", 5, 3), ("gf4", 6, 4), ("gf2", 1, 1)]:
        result = search(3, 1, 2, kind=kind, gates=gates, seed=1)
        assert result.encoder().two_qubit_count() <= gates
        assert (result.distance(), result.is_optimal()) == (distance, distance == 4)


def test_a_near_miss_gets_a_full_synthesis(monkeypatch):
    brief, full = Code.encoder, []

    def one_gate_worse(code, effort=None, **options):
        encoder = brief(code, effort=effort, **options)
        full.append(effort is None)
        if effort:
            count = encoder.two_qubit_count()
            encoder.two_qubit_count = lambda: count + 1
        return encoder

    monkeypatch.setattr(Code, "encoder", one_gate_worse)
    assert search(3, 1, 1, kind="gf4", gates=5, seed=1).distance() == 3
    monkeypatch.setattr(_choice, "_RETRIES", 0)
    assert search(3, 1, 1, kind="gf4", gates=5, seed=1).distance() < 3


def test_the_result_depends_on_the_seed_alone():
    def run(seed, executor=None):
        return search(ZZ(3), ZZ(1), ZZ(7) / 2, effort=ZZ(1) / 100, seed=ZZ(seed), executor=executor)

    alone = run(1)
    with ThreadPoolExecutor(2) as threads, ProcessPoolExecutor(2) as processes:
        assert run(1, threads) == run(1, processes) == alone
    assert run(2).code() != alone.code()


@pytest.mark.parametrize("tasks, distance", [(1, 1), (4, 4)])
def test_an_interrupt_returns_the_best_so_far(tasks, distance, monkeypatch):
    calls = []

    def press_ctrl_c(bar, steps=1):
        calls.extend([steps] * (bar.total is not None and bar.total > 10**6))
        if len(calls) == tasks:
            calls.append(0)
            raise KeyboardInterrupt

    monkeypatch.setattr(ProgressBar, "update", press_ctrl_c)
    result = search(3, 1, 9, kind="gf2", seed=1)
    assert result.distance() == distance and not result.is_optimal() and result.origin().startswith("interrupted")
    assert result.encoder().verify()


@pytest.mark.parametrize(
    "given, options, error, message",
    [
        ((3, 3, 1), {}, ValueError, "less than n"),
        ((3, 0, 1), {}, ValueError, "at least 1"),
        ((3, 1, Fraction(1, 3)), {}, ValueError, "1/2, 1, 3/2"),
        ((3, 1, -1), {}, ValueError, "1/2, 1, 3/2"),
        ((3, 1, "2"), {}, TypeError, "must be a number"),
        ((3, 1, float("nan")), {}, ValueError, "finite"),
        ((3, 1, 10**400), {}, LimitError, "the degree"),
        ((3, 1, 17), {}, LimitError, "the degree"),
        ((17, 1, 1), {}, LimitError, "n is 17"),
        ((3, 1, 1), {"kind": "css"}, ValueError, "unknown kind"),
        ((3, 2, 1), {"kind": "gf4"}, ValueError, "must be even"),
        ((5, 1, 1), {"kind": "gf2", "gates": 1}, ValueError, "at least"),
        ((3, 1, 1), {"effort": 0}, ValueError, "positive"),
        ((3, 1, 1), {"effort": 10**9}, LimitError, "effort"),
    ],
)
def test_refusals(given, options, error, message):
    with pytest.raises(error, match=message):
        search(*given, **options)


@pytest.mark.parametrize("damage", [{"optimal_distance": 4}, {"gates": 4}, {"total_degree": 1}, {"structure": "gf2"}])
def test_a_stored_result_is_checked_again(damage):
    data = json.loads(qcc_codes.best_known(3, 1, 1).to_json())
    assert from_json(json.dumps(data | {"structure": "gf4", "gates": 5})).distance() == 3
    with pytest.raises(FormatError, match="damaged"):
        from_json(json.dumps(data | damage))

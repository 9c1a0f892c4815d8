"""Seeds with ebits, the layouts of rows, and recursion."""

import itertools
import json
import random

import pytest
import stim
from published.turbo_codes import SEEDS

from sage_qcc import OnlineEncoder, from_json


def known(name):
    return OnlineEncoder.from_seed_rows(*SEEDS[name][:4], layout="halves")


@pytest.mark.parametrize("name", SEEDS)
def test_verdicts_and_spectra(name):
    seed, expected = known(name), SEEDS[name]
    assert not seed.is_catastrophic() and seed.verify()
    assert seed.is_recursive() == expected.recursive
    assert seed.distance_spectrum(max(expected.spectrum)) == expected.spectrum


@pytest.mark.parametrize("name", SEEDS)
def test_the_layout_in_halves(name):
    seed, (rows, n) = known(name), SEEDS[name][:2]
    tableau, m, wires = seed.seed().to_tableau(), seed.memory(), len(rows) // 2
    order = [*range(n, wires), *seed.information_positions(), *seed.ancillas(), *seed.ebits()]
    images = [tableau.z_output(wire) for wire in order] + [tableau.x_output(wire) for wire in order]
    for row, image in zip(rows, images, strict=True):
        xs, zs = (image[n:] + image[:n]).to_numpy()
        assert int("".join(str(int(bit)) for bit in [*zs, *xs]), 2) == row and image.sign == 1
    assert m == wires - n


def test_rows_of_the_other_layout_are_recognised():
    with pytest.raises(ValueError, match='they are with layout="halves"'):
        OnlineEncoder.from_seed_rows(SEEDS["PTO1R"].rows, 3, 1)
    rows = [610, 3323, 760, 1591, 2500, 942, 2290, 794, 1535, 2202, 2859, 809]
    with pytest.raises(ValueError, match='they are with layout="interleaved"'):
        OnlineEncoder.from_seed_rows(rows, 2, 1, layout="halves")
    with pytest.raises(ValueError, match="either layout"):
        OnlineEncoder.from_seed_rows([611, *rows[1:]], 2, 1)


def verdicts_by_state_diagram(online):
    """Whether the seed is catastrophic, and whether it is recursive, by following every edge."""
    n, tableau, edges = online.frame_size(), online.seed().to_tableau(), []
    letters = ["IZ" if w in online.ancillas() else "I" if w in online.ebits() else "IXYZ" for w in range(len(tableau))]
    for word in map("".join, itertools.product(*letters)):
        image = str(tableau(stim.PauliString(word))).replace("_", "I")[1:]
        logical = sum(word[wire] != "I" for wire in online.information_positions())
        edges.append((word[n:], image[n:], logical, set(image[:n]) == {"I"}))

    def closure(start, step):
        while more := {new for old in start for new in step(old)} - start:
            start = start | more
        return start

    def silent_steps(state):
        return [after for before, after, _, silent in edges if silent and before == state]

    def steps(node):
        return [(after, node[1] + cost) for before, after, cost, _ in edges if before == node[0] and node[1] + cost < 2]

    cycles = {edge for edge in edges if edge[3] and edge[0] in closure({edge[1]}, silent_steps)}
    states = {edge[0] for edge in cycles}
    reached = closure({edge[1:3] for edge in edges if edge[0] in states and edge not in cycles}, steps)
    return any(edge[2] for edge in cycles), not any((state, 1) in reached for state in states)


def random_seed(seed):
    rng = random.Random(seed)
    n, wires = (n := rng.randint(1, 3)), n + rng.randint(1, 2)
    names = ["H {}", "S {}", "CX {} {}", "CX {} {}", "SWAP {} {}"]
    gates = [rng.choice(names).format(*rng.sample(range(wires), 2)) for _ in range(rng.randint(2, 40))]
    roles = ["information", *(rng.choice(["information", "ancilla", "ebit", "ebit"]) for _ in range(n - 1))]
    ancillas, ebits = ([w for w in range(n) if roles[w] == role] for role in ("ancilla", "ebit"))
    return OnlineEncoder(stim.Circuit("\n".join([f"I {wires - 1}", *gates])), n, ancillas, ebits=ebits)


def test_verdicts_of_random_seeds():
    seen = set()
    for online in map(random_seed, [*range(150), 1682, 1887]):
        verdicts = online.is_catastrophic(), online.is_recursive()
        assert verdicts == verdicts_by_state_diagram(online)
        assert online.ebits() or verdicts != (False, True)
        seen.add(verdicts)
    assert len(seen) == 4


def test_ebits_are_shown_and_stored_as_a_kind_of_their_own():
    seed = known("PTO1REA")
    assert repr(seed).startswith("Recursive online encoder for n = 3, k = 1, 2 ebits: 3 memory qubits")
    data = json.loads(seed.to_json())
    assert data["kind"] == "online encoder with ebits"
    assert from_json(seed.to_json()) == seed != OnlineEncoder(seed.seed(), 3, [])
    for damage in ({"ebits": [3]}, {"ebits": None}, {"ancillas": [1]}):
        with pytest.raises(ValueError, match="damaged"):
            from_json(json.dumps(data | damage))


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (lambda: known("WH1").code(), "without ebits"),
        (lambda: known("WH1").inverse(), "without ebits"),
        (lambda: known("WH1").delay(), "without ebits"),
        (lambda: known("WH1").flush_frames(), "without ebits"),
        (lambda: OnlineEncoder.from_seed_rows(SEEDS["WH1"].rows, 2, 1, 2, "halves"), "at most n - k"),
        (lambda: OnlineEncoder.from_seed_rows(SEEDS["WH1"].rows, 2, 1, 1, "half"), "layout must be"),
        (lambda: OnlineEncoder(stim.Circuit("CX 0 1"), 2, [0], ebits=[0]), "both an ancilla and an ebit"),
    ],
)
def test_bad_use(use, message):
    with pytest.raises(ValueError, match=message):
        use()

"""The spread of errors through inverse circuits and seeds, against Stim on a long stream."""

import random

import pytest
import stim
from oracles.paulis import placed

from sage_qcc import Circuit, Gate, LimitError, OnlineEncoder, PauliOperator, qcc_codes

PAPER = qcc_codes.grassl_roetteler()
FRAMES, MIDDLE = 60, 30


def single_errors(n):
    return ["I" * line + letter + "I" * (n - 1 - line) for line in range(n) for letter in "XYZ"]


def random_seed(seed):
    rng = random.Random(seed)
    circuit = stim.Circuit("I 3")
    for name in rng.choices(["H", "S", "CX", "CX", "SWAP"], k=rng.randint(2, 12)):
        circuit.append(name, rng.sample(range(4), 2))
    return OnlineEncoder(circuit, 2, [1])


@pytest.mark.parametrize("seed", range(20))
def test_a_seed_spreads_errors_as_stim_does(seed):
    encoder = random_seed(seed)
    stream, weights, starts = encoder.to_stim(FRAMES), [], []
    for error in single_errors(2):
        image = (placed(error, MIDDLE, FRAMES) + stim.PauliString(2)).before(stream)
        expected = image[: 2 * FRAMES] * (1 if image[2 * FRAMES :].weight else image.sign)
        followed = encoder.error_spread(error, frames=MIDDLE)
        assert placed(followed.pauli_string(), MIDDLE + followed.frames().start, FRAMES) == expected
        if expected[:MIDDLE].weight:
            weights.append(float("inf"))
            with pytest.raises(ValueError, match="infinitely many frames"):
                encoder.error_spread(error)
        else:
            assert encoder.error_spread(error) == followed
            weights.append(expected.weight)
        starts.append(float("inf") if expected[:MIDDLE].weight else -followed.frames().start)
    bound = encoder.error_spread_bound()
    assert (float(bound["weight"]), float(bound["before"])) == (max(weights), max(starts))


def test_an_online_decoder_spreads_errors_as_stim_does():
    decoder = qcc_codes.forney_grassl_guha("VI", 2).online_encoder().inverse()
    assert decoder.delay() == 1
    error, memory = "XIZ|III|IYI", stim.PauliString(decoder.memory())
    spread = decoder.error_spread(error)
    expected = (placed(error, MIDDLE, FRAMES) + memory).after(decoder.to_stim(FRAMES))
    assert placed(spread.pauli_string(), MIDDLE + 1 + spread.frames().start, FRAMES) + memory == expected


def test_every_form_of_one_encoder_gives_one_answer():
    encoder = PAPER.encoder("smith")
    register = encoder.online()
    assert encoder.inverse().error_spread_bound() == encoder.error_spread_bound()
    for error in [*single_errors(3), "-XYZ|III|ZZI"]:
        spread, late = encoder.error_spread(error), PauliOperator(error, register.delay())
        assert encoder.inverse().error_spread(error) == spread
        assert register.error_spread(late) == register.inverse().error_spread(late) == spread


def letters(picture):
    """Each letter with its place, from the top left."""
    cells = [(*text.get_position()[::-1], text.get_text()) for text in picture.axes[0].texts]
    return "".join(letter for _, _, letter in sorted(cells) if letter in ("X", "Y", "Z", "XZ"))


def test_the_picture_has_the_letters_of_the_error_and_of_its_spread():
    encoder = PAPER.encoder("smith")
    frames = encoder.error_spread("IXI").pauli_string().lstrip("-").split("|")
    by_lines = "".join(frame[line] for line in range(3) for frame in frames).replace("I", "")
    assert letters(encoder.plot_error_spread("IXI")) == "X" + by_lines
    assert letters(encoder.plot_error_spread("III")) == ""
    assert letters(Circuit(1, [Gate("P", 0)], q=3).plot_error_spread([[1, 0]])) == "XXZ"
    endless = qcc_codes.catastrophic_seed().plot_error_spread("IZ")
    assert any("cdots" in text.get_text() for text in endless.axes[0].texts)
    with pytest.raises(LimitError, match="frames in a picture is 1,003"):
        Circuit(2, [Gate("CNOT", (0, 1), 1000)]).plot_error_spread("XI")

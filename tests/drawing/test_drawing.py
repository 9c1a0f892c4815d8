import pytest
import stim
from oracles.documents import assert_compiles, needs_latex

from sage_qcc import Circuit, Encoder, Gate, LimitError, OnlineEncoder, qcc_codes
from sage_qcc.support.sage_start import latex

PAPER = qcc_codes.grassl_roetteler()
QUDITS = qcc_codes.random(2, 1, 1, 1, q=9, random_signs=True)


@needs_latex
@pytest.mark.parametrize(
    "build",
    [
        PAPER.encoder,
        PAPER.online_encoder,
        QUDITS.encoder,
        lambda: qcc_codes.published("FGG-V-17").encoder("smith"),
        lambda: Circuit(1, [Gate("CSIGN", (0, 0), 30)]),
        lambda: Circuit(2, []),
        lambda: OnlineEncoder(stim.Circuit("SQRT_X 0\nISWAP 0 2\nSWAP 1 2\nCY 0 1"), 2, [0]),
    ],
)
def test_quantikz_compiles_and_pictures_render(build, tmp_path):
    subject = build()
    assert_compiles(subject.to_quantikz(standalone=True), tmp_path)
    assert str(latex(subject)) in subject.to_quantikz(standalone=True)
    assert subject._repr_png_().startswith(b"\x89PNG")


@needs_latex
def test_latex_compiles_and_stored_text_stays_text(tmp_path):
    encoder = PAPER.encoder("smith")
    hostile = r"}$\\input{missing}%_^&#~"
    loaded = Encoder.from_json(encoder.to_json().replace("Pauli gates", hostile).replace("smith", hostile))
    assert r"\input" in loaded.derivation().text()
    stream = encoder.tail_biting(3)
    subjects = [PAPER, QUDITS, qcc_codes.random(30, 15, 4, 1).encoder("peel"), stream, stream.simulate(0.1, 9)]
    subjects += [encoder.derivation(), encoder.gates()[0], PAPER.distance_bounds(), encoder.logical_operators()[0][0]]
    body = "".join(rf"\[{latex(subject)}\]" for subject in subjects)
    body += loaded.derivation().latex() + QUDITS.encoder("peel").derivation().latex()
    assert_compiles(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}", tmp_path
    )


def test_the_unrolled_figure_has_each_gate_in_its_place():
    circuit = Circuit(2, [Gate("H", 0), Gate("CNOT", (1, 0), 1), Gate("CSIGN", (0, 0), -1)])
    assert circuit.to_quantikz(frames=2).splitlines()[2:-1] == [
        r"\lstick{$0$} & \gate{H} & \qw & \control{} & \qw\rstick[wires=2]{frame 0} \\",
        r"\lstick{$1$} & \qw & \ctrl{1} & \qw & \qw \\",
        r"\lstick{$2$} & \gate{H} & \targ{} & \ctrl{-2} & \qw\rstick[wires=2]{frame 1} \\",
        r"\lstick{$3$} & \qw & \qw & \qw & \qw",
    ]
    with pytest.raises(ValueError, match="spans 4 frames"):
        Circuit(2, [Gate("CNOT", (0, 1), 3)]).plot(frames=2)


def test_large_objects_summarise_themselves():
    code = qcc_codes.random(40, 20, 6, seed=1)
    encoder = code.encoder()
    for subject in (
        code,
        code.stabilizer_matrix(),
        encoder,
        encoder.inverse(),
        encoder.derivation(),
        encoder.derivation()[1],
    ):
        assert len(repr(subject)) < 3000 and len(latex(subject)) < 6000
    assert encoder._repr_png_() is None
    assert encoder.diagram().count("⊕") == sum(gate.name == "CNOT" for gate in encoder)
    with pytest.raises(LimitError, match="diagram"):
        encoder.plot()

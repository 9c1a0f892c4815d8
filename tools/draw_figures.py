"""Draw the figures of the manual into docs/figures: python draw_figures.py"""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from sage_qcc import Circuit, Gate, QuantumConvolutionalCode, qcc_codes
from sage_qcc.drawing.picture import Picture

FOLDER = Path(__file__).parents[1] / "docs" / "figures"
COLOURS = {"X": "#f4b6b0", "Y": "#b9e0b5", "Z": "#b3cdf0", "0": "#ffffff", "1": "#d9d9d9"}
CELL_INCHES = 0.3


def _grid(axes: Axes, rows: Sequence[tuple[str, str]], n: int, title: str = "") -> None:
    """Labelled rows of letters, with frames of ``n`` qubits shaded in turn."""
    width = len(rows[0][1])
    axes.set(xlim=(-3, width + 1), ylim=(len(rows) + 0.2, -1), aspect="equal")
    axes.set_axis_off()
    axes.set_title(title, fontsize=10)
    for frame in range(width // n):
        if not frame % 2:
            axes.add_patch(Rectangle((frame * n, -0.1), n, len(rows) + 0.2, color="#eef2f7", lw=0))
        axes.text((frame + 0.5) * n, -0.3, f"frame {frame}" if n > 1 else str(frame), ha="center", fontsize=9)
    for y, (label, letters) in enumerate(rows):
        axes.text(-0.3, y + 0.5, label, ha="right", va="center", fontsize=10)
        for x, letter in enumerate(letters):
            if letter in COLOURS:
                axes.add_patch(Rectangle((x + 0.06, y + 0.06), 0.88, 0.88, fc=COLOURS[letter], ec="#555555", lw=0.5))
            axes.text(x + 0.5, y + 0.53, letter.replace("I", "·"), ha="center", va="center", fontsize=9)


def _grids(n: int, panels: dict[str, Sequence[tuple[str, str]]]) -> Picture:
    rows = max(panels.values(), key=len)
    picture = Picture(figsize=((len(rows[0][1]) + 4) * len(panels) * CELL_INCHES, (len(rows) + 2.5) * CELL_INCHES))
    for index, (title, panel) in enumerate(panels.items(), 1):
        axes = picture.add_subplot(1, len(panels), index, anchor="N")
        _grid(axes, panel, n, title)
    picture.subplots_adjust(0, 0, 1, 0.85, wspace=0)
    return picture


def _shifts(code: QuantumConvolutionalCode, count: int, frames: int) -> list[tuple[str, str]]:
    n, rows = code.frame_size(), []
    for shift in range(count):
        power = {0: "", 1: "D"}.get(shift, f"D^{shift}")
        for index, generator in enumerate(code.pauli_generators()):
            letters = "I" * n * shift + generator.replace("|", "")
            rows.append((rf"${power}\,g_{index}$", letters.ljust(n * frames, "I")))
    return rows


def frames() -> Picture:
    return _grids(3, {"": _shifts(qcc_codes.grassl_roetteler(), 4, 5)})


def subcode() -> Picture:
    code = QuantumConvolutionalCode(["Z|Z"])
    whole = [*_shifts(code, 5, 6), ("", " " * 6), ("states", "000000"), ("", "111111")]
    part = [*_shifts(code.subcode(), 6, 6), ("state", "000000"), ("", " " * 6)]
    return _grids(1, {r"The code, $\Gamma = (1 + D)$": whole, r"Its subcode, $\Gamma = (1)$": part})


def spreading() -> Picture:
    cascade = [("error", "IIXIIIII")] + [(f"layer {t}", "II" + "X" * (t - 1) + "I" * (7 - t)) for t in range(3, 8)]
    layers = [("error", "IIXIIIII"), ("layer 1", "IIXZIIII"), ("layer 2", "IZXZIIII")]
    return _grids(1, {"CNOT from each qubit to the next": cascade, "CSIGN between neighbours": layers})


def gate_string() -> Picture:
    return Circuit(2, [Gate("H", 0), Gate("CNOT", (0, 1), 1), Gate("CSIGN", (1, 1), 1)]).plot(frames=4)


def encoder() -> Picture:
    return qcc_codes.grassl_roetteler().encoder().plot()


def seed() -> Picture:
    return qcc_codes.grassl_roetteler().online_encoder().plot()


def error_spread() -> Picture:
    return qcc_codes.grassl_roetteler().encoder("smith").plot_error_spread("IXI")


def catastrophic_spread() -> Picture:
    return qcc_codes.catastrophic_seed().plot_error_spread("IZ")


def error_rates() -> Picture:
    stream = qcc_codes.grassl_roetteler().encoder().terminated(100)
    return stream.simulate([0.002, 0.005, 0.01, 0.02], 4000, seed=1).plot()


if __name__ == "__main__":
    for draw in (
        frames,
        subcode,
        spreading,
        gate_string,
        encoder,
        seed,
        error_spread,
        catastrophic_spread,
        error_rates,
    ):
        draw().save(FOLDER / f"{draw.__name__}.png", dpi=150)

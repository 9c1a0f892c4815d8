"""Size limits. ``docs/limits.rst`` states them, and a test keeps that page true."""

from ..errors import LimitError

FIELD_ORDER = 2**16
FRAME_SIZE = 4096
DEGREE = 10_000
DELAY = 10**6
NESTING = 50
TEXT_LENGTH = 10**7
COEFFICIENTS = 2**27
SMITH_GATES = 10**6
STREAM_QUBITS = 10**8
STREAM_GATES = 10**8
DENSE_ENTRIES = 2**33
TRELLIS_STATES = 2**20
TRELLIS_EDGES = 2**27
PARTIAL_PATHS = 2**24
SPECTRUM_WEIGHT = 1000
DECODER_STATES = 2**18
SEED_WIRES = 2048
REGISTER_WIRES = 10**6
SEED_GATES = 10**6
UNITARY_DIMENSION = 4096
PICTURE_GATES = 600
PICTURE_WIRES = 80
DIAGRAM_GATES = 10**6
WRITTEN_CELLS = 10**8
DOCTEST_ITEMS = 20_000
DOCTEST_ROW = 256
SUPPORT_STEPS = 2**34
ROOT_DEGREE = 128
RING_QUBITS = 10**6
RING_STATE = 2048
CIRCUIT_GATES = 10**7
SHOTS = 10**10
ONLINE_DEGREE = 4096
DECODER_BYTES = 2**32
TURBO_EDGES = 2**22
RING_GATES = 4 * 10**6
REPEATS = 1000
ROUNDS = 10**6
NOISY_GATES = 10**5
VARIABLES = 64
CIRQ_GATES = 2 * 10**7
GATE_SEARCH_BYTES = 3 * 2**29
DESIGN_FRAME_SIZE = 16
DESIGN_DEGREE = 16
DESIGN_EFFORT = 10**4
EQUIVALENCE_STEPS = 10**6


def enforce(what: str, value: int, limit: int, advice: str = "") -> None:
    """Refuse ``value`` if it is past ``limit``."""
    if value > limit:
        shown = f"{value:,}" if value < 10**30 else f"about 2^{value.bit_length() - 1}"
        raise LimitError(f"{what} is {shown}, past the limit of {limit:,}" + (f"; {advice}" if advice else ""))

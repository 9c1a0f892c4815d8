"""
Quantum convolutional codes in SageMath.

EXAMPLES::

    sage: from sage_qcc import *
    sage: QuantumConvolutionalCode(["XXX|XZY", "ZZZ|ZYX"]).encoder().verify()
    True
"""

from .support import sage_start  # noqa: F401  (first, so that a missing Sage is what the user hears of)

# isort: split
from .algebra.laurent_matrix import LaurentMatrix
from .catalog import qcc_codes
from .clifford.circuit import Circuit
from .clifford.gate import Gate
from .clifford.group import CliffordElement, CliffordGroup
from .clifford.pauli import PauliOperator
from .codes.bounds import DistanceBounds
from .codes.claims import ClaimReport
from .codes.code import QuantumConvolutionalCode
from .codes.parameters import CodeParameters
from .decoding.base import Decoder
from .decoding.bposd import BPOSDDecoder
from .decoding.decoder import ViterbiDecoder
from .decoding.joint import JointDecoder
from .decoding.simulation import SimulationResult
from .decoding.turbo import TurboCode
from .decoding.turbo_decoder import TurboDecoder
from .design.result import DesignedCode
from .errors import AmbiguityWarning, CommutationError, FormatError, LimitError, SubcodeWarning, VerificationError
from .formats import from_json
from .online.encoder import OnlineDecoder, OnlineEncoder, ShiftRegister
from .streams.block_code import BlockCode
from .streams.finite_circuit import FiniteCircuit
from .streams.ring_circuit import RingCircuit
from .streams.ring_stream import RingStream
from .streams.stream import FiniteStream
from .streams.two_block import TwoBlockRing
from .synthesis.derivation import Derivation, DerivationStep
from .synthesis.encoder import Encoder
from .synthesis.gate_bounds import GateBounds

__version__ = "0.1.0"
__all__ = [
    "AmbiguityWarning",
    "BPOSDDecoder",
    "BlockCode",
    "Circuit",
    "ClaimReport",
    "CliffordElement",
    "CliffordGroup",
    "CodeParameters",
    "CommutationError",
    "Decoder",
    "Derivation",
    "DerivationStep",
    "DesignedCode",
    "DistanceBounds",
    "Encoder",
    "FiniteCircuit",
    "FiniteStream",
    "FormatError",
    "Gate",
    "GateBounds",
    "JointDecoder",
    "LaurentMatrix",
    "LimitError",
    "OnlineDecoder",
    "OnlineEncoder",
    "PauliOperator",
    "QuantumConvolutionalCode",
    "RingCircuit",
    "RingStream",
    "ShiftRegister",
    "SimulationResult",
    "SubcodeWarning",
    "TurboCode",
    "TurboDecoder",
    "TwoBlockRing",
    "VerificationError",
    "ViterbiDecoder",
    "from_json",
    "qcc_codes",
]

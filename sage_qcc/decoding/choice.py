"""Which decoder of a stream a call asks for."""

from ..streams.stream import FiniteStream
from ..support import arguments
from ._faults import by_algorithm, read_algorithm
from .base import Decoder
from .bposd import BPOSDDecoder
from .decoder import ViterbiDecoder
from .joint import JointDecoder


def stream_decoder(
    stream: FiniteStream,
    p: object,
    window: int | None,
    soft: bool,
    halves: bool,
    algorithm: object,
    measurement: object,
    repeats: object,
) -> Decoder:
    """What ``stream.decoder()`` returns."""
    method, of_trellis = read_algorithm(algorithm), window is not None or soft or halves
    if of_trellis and (method == "bposd" or measurement is not None):
        other = 'algorithm="bposd"' if method == "bposd" else "measurement"
        raise ValueError(f"the options window, soft and halves do not go with {other}")
    if measurement is not None:
        return JointDecoder(stream, p, measurement, repeats, method)
    if arguments.integer(repeats, "the number of repeats", 1) > 1:
        raise ValueError("repeats belongs to faulty measurements; give their probability as measurement")
    return by_algorithm(
        "trellis" if of_trellis else method,
        lambda: ViterbiDecoder(stream, p, window, soft=soft, halves=halves),
        lambda: BPOSDDecoder(stream, p),
    )

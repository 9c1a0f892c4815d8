"""What the command writes about an encoder."""

from argparse import Namespace

from ..codes.code import QuantumConvolutionalCode
from ..streams.stream import FiniteStream
from ..synthesis.encoder import Encoder
from .arguments import FORMATS, refuse

_PICTURES = ("png", "svg", "pdf")
_CIRCUITS = ("stim", "qasm", "qasm3")


def format_of(options: Namespace) -> str:
    """The format, once the options are known to fit it."""
    ending = options.output.suffix[1:].lower() if options.output else "text"
    name = options.format or ("text" if ending == "txt" else ending)
    if name not in FORMATS:
        raise ValueError(f"the ending of {options.output} names no format; give --format")
    if name in _PICTURES and not options.output:
        raise ValueError("a picture needs --output")
    if name != "text":
        refuse(options, ["derivation"], f"to the format {name}")
    if name not in _CIRCUITS:
        refuse(options, ["tail_biting"] + ["frames"] * (name in ("text", "json", "rst")), f"to the format {name}")
    return name


def write(code: QuantumConvolutionalCode, name: str, options: Namespace) -> None:
    """Write the code's encoder to the file, or else to standard output."""
    if name in _PICTURES:
        _encoder(code, options).plot(options.frames).save(options.output, format=name)
        return
    text = _circuit(code, name, options) if name in _CIRCUITS else _text(_encoder(code, options), name, options)
    if options.output:
        options.output.write_text(text + "\n", encoding="utf-8")
    else:
        print(text)


def _encoder(code: QuantumConvolutionalCode, options: Namespace) -> Encoder:
    return code.encoder(options.algorithm, objective=options.objective or "gates")


def _text(encoder: Encoder, name: str, options: Namespace) -> str:
    if name == "json":
        return encoder.to_json()
    if name == "rst":
        return encoder.derivation().to_doctest().rstrip()
    if name == "tex":
        return encoder.to_quantikz(options.frames, standalone=True)
    steps = [encoder.derivation().text()] if options.derivation else []
    return "\n\n".join([*steps, str(encoder), f"Inverse encoder\n{encoder.inverse()}", f"Verified: {encoder.verify()}"])


def _circuit(code: QuantumConvolutionalCode, name: str, options: Namespace) -> str:
    if options.frames is None and code.degree() > 0:
        raise ValueError(f"a circuit in {name} is finite, so give --frames")
    frames = 1 if options.frames is None else options.frames
    if options.tail_biting and options.algorithm:
        stream: FiniteStream = _encoder(code, options).tail_biting(frames)
    elif options.tail_biting:
        stream = code.tail_biting(frames, options.objective or "gates")
    else:
        stream = _encoder(code, options).terminated(frames)
    return str(stream.to_stim()) if name == "stim" else stream.to_qasm(3 if name == "qasm3" else 2).rstrip()

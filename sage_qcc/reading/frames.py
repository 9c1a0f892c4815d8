"""Pauli strings cut into frames, once their marks and the frame size have settled where frames end."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from ..support import arguments, limits
from ..support.arguments import excerpt
from . import labels
from .options import Options
from .page import Page
from .paulis import Marks, PauliText, pauli_texts


class PauliFrames(NamedTuple):
    """An operator whose letters I, X, Y and Z fill whole frames from ``start`` on."""

    is_negative: bool
    start: int
    letters: str


def read_frames(page: Page, frame_size: int | None, options: Options, is_code: bool) -> tuple[list[PauliFrames], int]:
    """The operators of a page and the frame size. Unless ``is_code``, the rows need not be a list of generators."""
    options.refuse("Pauli strings", "packed", "octal", "interleaved")
    texts = _without_rows_of_dots(pauli_texts(page, options), frame_size, options)
    if not texts:
        raise ValueError("no generators were given")
    if is_code:
        limits.enforce("the number of generators", len(texts), 2 * limits.FRAME_SIZE)
        _note_other_rows(texts, options)
        texts = _with_tuple_read(texts, frame_size, options)
    if any(text.factors for text in texts):
        texts = _with_numbers_read(texts, frame_size, options)
    else:
        options.refuse("Pauli strings without numbered qubits", "first_qubit")
    if frame_size is None:
        texts = _with_single_letters_read(texts, options)
        _note_other_sizes(texts, options, is_code)
    model = next((text for text in texts if text.marks is not Marks.NONE), texts[0])
    n = frame_size or arguments.frame_size(len(model.groups[0]))
    is_stated = frame_size is not None or model.marks is Marks.RULES
    operators, size = [], 0
    for number, text in enumerate(texts):
        try:
            operators.append(_cut(text, n, is_stated))
        except ValueError as error:
            raise type(error)(f"generator {number}, {text.start.place()}: {error}") from None
        size += 2 * len(operators[-1].letters)
        limits.enforce("the number of coefficients", size, limits.COEFFICIENTS)
    return operators, n


def _cut(text: PauliText, n: int, is_stated: bool) -> PauliFrames:
    frames: dict[int, str] = {}
    for power, groups in text.terms:
        letters = "".join(groups)
        is_grouped = text.marks is Marks.BLANKS and len(letters) % n == 0 and max(map(len, groups)) < n
        is_unmarked = text.marks in (Marks.NONE, Marks.SPACED, Marks.GRID, Marks.RULES)
        if is_stated and (is_unmarked or is_grouped):
            limits.enforce("the degree", (len(letters) - 1) // n, limits.DEGREE)
            groups = [letters[start : start + n].ljust(n, "I") for start in range(0, len(letters), n)]
        for frame, group in enumerate(groups, power):
            if len(group) != n:
                raise ValueError(f"ragged frames: frame {frame} has {len(group)} qubits, not {n}")
            if frame in frames:
                raise ValueError(f"frame {frame} is given twice")
            frames[frame] = group
    start, stop = min(frames), max(frames) + 1
    limits.enforce("the degree", stop - start - 1, limits.DEGREE)
    return PauliFrames(text.is_negative, start, "".join(frames.get(t, "I" * n) for t in range(start, stop)))


def _joined(text: PauliText) -> PauliText:
    return replace(text, terms=[(text.terms[0][0], ["".join(text.groups)])], marks=Marks.NONE)


def _without_rows_of_dots(texts: list[PauliText], frame_size: int | None, options: Options) -> list[PauliText]:
    shown = [text for text in texts if text.terms or text.factors]
    if dots := next((text.start for text in texts if not (text.terms or text.factors)), None):
        if frame_size is None:
            dots.fail("dots stand for generators that are not shown; give those of one frame, and frame_size")
        options.doubt(
            "dots",
            f"{dots.place()}: the dots are read as shifts of the rows shown by whole frames, but they may stand for "
            "other generators; remove the dots, and write out all the generators of one frame",
        )
    return shown


def _note_other_rows(texts: Sequence[PauliText], options: Options) -> None:
    if other := next((text for text in texts if labels.names_no_stabilizer(text.label)), None):
        options.doubt(
            "logical",
            f"{other.start.place()}: the row {excerpt(other.label)} is read as a generator, but its label is that of "
            "a logical or gauge operator; remove the row, or its label if it is a generator",
        )
    if len(texts) > 1 and all(text.is_bulleted for text in texts):
        options.doubt(
            "bullets",
            f"{texts[0].start.place()}: the dash before each row is read as a minus sign, but it may mark the items "
            "of a list; remove the dashes, or the blanks after them if they are signs",
        )


def _detects_errors(strings: Sequence[str]) -> bool:
    """Whether the strings commute, and act on each qubit with two letters, as a block code's generators do."""
    if len({len(string) for string in strings}) > 1 or len(strings) > len(strings[0]):
        return False
    if any(not string.strip("I") for string in strings):
        return False
    if any(len(set(column) - {"I"}) < 2 for column in zip(*strings, strict=True)):
        return False
    x_bits, z_bits = (str.maketrans("IXYZ", bits) for bits in ("0110", "0011"))
    rows = [(int(string.translate(x_bits), 2), int(string.translate(z_bits), 2)) for string in strings]
    return not any((x & v ^ z & u).bit_count() % 2 for (x, z), (u, v) in combinations(rows, 2))


def _with_tuple_read(texts: list[PauliText], frame_size: int | None, options: Options) -> list[PauliText]:
    """A lone (A, B, C) lists generators if they are plainly those of a block code, and else frames."""
    text = texts[0]
    if len(texts) > 1 or text.marks is not Marks.TUPLE or text.has_dots:
        return texts
    groups = text.groups
    is_longer = frame_size is not None and frame_size != len(groups[0])
    if is_longer or _detects_errors(groups):
        if frame_size is not None and not is_longer:
            options.doubt(
                "tuple",
                f"{text.start.place()}: the items in parentheses are read as {len(groups)} generators, but they may "
                "be the frames of one generator; list generators in < >, or join frames with |",
            )
        items = [replace(text, terms=[(0, [group])], marks=Marks.NONE, is_negative=False) for group in groups]
        return [replace(items[0], is_negative=text.is_negative), *items[1:]]
    if groups[0].strip("I") and groups[-1].strip("I"):
        options.doubt(
            "tuple",
            f"{text.start.place()}: the items in parentheses are read as the frames of one generator, but each may "
            "be a generator; join frames with |, or list generators in < >",
        )
    return texts


def _with_numbers_read(texts: list[PauliText], frame_size: int | None, options: Options) -> list[PauliText]:
    """Each product such as Z_1 Z_2 as a string of letters."""
    start = next(text.start for text in texts if text.factors)
    if frame_size is None:
        start.fail("numbered qubits do not tell how many there are in a frame; give frame_size")
    numbers = [number for text in texts for _, number, _ in text.factors]
    first = min(*numbers, 1) if options.first_qubit is None else options.first_qubit
    if options.first_qubit is None and first == 1 and (min(numbers), max(numbers)) != (1, frame_size):
        options.doubt(
            "numbers",
            f"{start.place()}: no qubit has the number 0, so they are read as counted from 1, but they may be "
            "counted from 0; give first_qubit=1 or first_qubit=0",
        )
    limits.enforce("the degree", (max(numbers) - first) // frame_size, limits.DEGREE)
    limits.enforce("the number of coefficients", len(texts) * max(numbers), limits.COEFFICIENTS)
    return [_spelled_out(text, first) if text.factors else text for text in texts]


def _spelled_out(text: PauliText, first: int) -> PauliText:
    letters = [""] * (max(number for _, number, _ in text.factors) + 1)
    for letter, number, token in text.factors:
        if number < first:
            token.fail("with first_qubit=1 there is no qubit 0")
        if letters[number]:
            token.fail(f"qubit {number} is given twice")
        letters[number] = letter
    return replace(text, terms=[(0, ["".join(letter or "I" for letter in letters[first:])])], factors=[])


def _with_single_letters_read(texts: list[PauliText], options: Options) -> list[PauliText]:
    """Several rows of single letters are a block code, as frames of one qubit need no second generator."""
    is_table = len(texts) > 1 and len({len("".join(text.groups)) for text in texts}) == 1
    result = []
    for number, text in enumerate(texts):
        if text.marks in (Marks.SPACED, Marks.GRID) and is_table:
            text = _joined(text)
        elif text.marks is Marks.SPACED:
            raise ValueError(
                f"generator {number}, {text.start.place()}: the blanks may separate qubits or frames; give frame_size"
            )
        elif text.marks is Marks.GRID:
            options.doubt("frames", _other_size(text, 1, len(text.groups)))
        result.append(text)
    return result


def _other_size(text: PauliText, n: int, whole: int, more: str = "") -> str:
    return (
        f"{text.start.place()}: {excerpt(' '.join(text.groups))} is read as frames of {arguments.counted(n, 'qubit')}, "
        f"but it may be one block of {whole}{more}; give frame_size={n} or frame_size={whole}"
    )


def _note_other_sizes(texts: Sequence[PauliText], options: Options, is_code: bool) -> None:
    """Note a doubt where blanks or rules, read as the ends of frames, may just group the qubits of a block code."""
    if unmarked := next((text for text in texts if text.has_dots), None):
        if is_code and all(text.marks is Marks.NONE for text in texts):
            options.doubt(
                "frames",
                f"{unmarked.start.place()}: the letters are read as one frame, but the dots suggest a stream whose "
                "frames are not marked; give frame_size",
            )
        return
    model = next((text for text in texts if text.marks in (Marks.BLANKS, Marks.RULES)), None)
    if model is None or any(text.marks in (Marks.BARS, Marks.TUPLE) for text in texts):
        return
    n, whole = len(model.groups[0]), len("".join(model.groups))
    rows = [text.groups for text in texts]
    if len(texts) == 1 and model.marks is Marks.BLANKS and is_code:
        is_plausible = all(group.strip("I") for group in rows[0])
        message = _other_size(model, n, whole, ", or several generators") + ", or put commas between generators"
    elif all(len("".join(groups)) == whole for groups in rows):
        # The generators of a convolutional code need no padding, do not repeat a frame, and are fewer than n.
        spans = {(bool(groups[0].strip("I")), bool(groups[-1].strip("I"))) for groups in rows}
        is_padded = len(spans) > 1
        repeats = any(len(set(groups)) == 1 for groups in rows)
        is_uneven = model.marks is Marks.RULES and any(len(group) != n for group in model.groups)
        are_generators = _detects_errors([group for groups in rows for group in groups])
        is_plausible = is_uneven or (is_code and (is_padded or repeats or len(rows) >= n or are_generators))
        message = _other_size(model, n, whole, ", or several generators" * are_generators)
    else:
        return
    (options.doubt if is_plausible else options.hint)("frames", message)

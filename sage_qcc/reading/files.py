"""Files, told apart by their contents. Nothing is ever unpickled."""

from __future__ import annotations

import codecs
import io
import json
import os
import re
import zipfile
import zlib
from typing import Any

import numpy as np

from ..support import limits
from ..support.arguments import excerpt
from .objects import dense

_FILE_NAME = re.compile(r"[^\n#%]{1,1000}\.(?:txt|csv|tsv|tex|json|mtx|mtxe|npy|npz)", re.IGNORECASE)
_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32"}
_MARKS |= {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
_FENCE = re.compile(r'[\ufeff\s]*(```|~~~) ?\w{0,20}(?=\s*(?:\{\s*"|%%Matrix))')
_MOST_BYTES = 8 * limits.COEFFICIENTS + 2**16  # the largest array of 64-bit numbers, and its header


def is_file(data: object) -> bool:
    """Whether ``data`` is a path, an open file, or a file's name, which no text of a code can be."""
    if isinstance(data, str):
        return bool(_FILE_NAME.fullmatch(data))
    return isinstance(data, os.PathLike) or callable(getattr(data, "read", None))


def file_contents(file: Any) -> object:
    """The text of a file, or the array or the dictionary of arrays that NumPy or SciPy saved in it."""
    if isinstance(file, str | os.PathLike):
        with open(file, "rb") as opened:
            return file_contents(opened)
    chunks, size = [], 0
    while chunk := file.read(2**20):
        chunks.append(chunk)
        size += len(chunk)
        is_array = chunks[0][:2] in (b"\x93N", b"PK")
        limits.enforce("the size of the file", size, _MOST_BYTES if is_array else 4 * limits.TEXT_LENGTH)
    if not chunks or isinstance(chunks[0], str):
        return "".join(chunks)
    data = b"".join(chunks)
    return _arrays(data) if data.startswith((b"\x93NUMPY", b"PK\x03\x04")) else _decoded(data)


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if encoding is None and (data[:1] == b"\x80" or b"\0" in data or data[:2] in (b"x\x9c", b"\x1f\x8b")):
        raise ValueError("the file is not text, .npy or .npz; pickles and compressed files are not opened")
    try:
        # A byte of an old code page does no harm in a comment, and the tokenizer points to any other.
        return data.decode(encoding) if encoding else data.decode("utf-8-sig", "surrogateescape")
    except UnicodeDecodeError as error:
        raise ValueError(f"byte {error.start} of the file is not {encoding}; save the file as UTF-8") from None


def _arrays(data: bytes) -> object:
    try:
        if data.startswith(b"PK"):
            size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
            limits.enforce("the size of the unpacked file", size, _MOST_BYTES)
        loaded = np.load(io.BytesIO(data), allow_pickle=False)
        if isinstance(loaded, np.ndarray):
            return loaded
        if {"format", "shape", "data"} <= set(loaded):
            return _sparse(data)
        arrays = dict(loaded)
    except limits.LimitError:
        raise
    except (
        ValueError,
        TypeError,
        KeyError,
        OSError,
        EOFError,
        MemoryError,
        SyntaxError,
        RuntimeError,
        zipfile.BadZipFile,
        zlib.error,
    ) as error:
        if "allow_pickle" in str(error):
            raise ValueError(
                "the file holds Python objects, which are never unpickled; save numbers or strings"
            ) from None
        raise ValueError(f"the NumPy file is damaged: {error}") from None
    if not all(isinstance(array, np.ndarray) for array in arrays.values()):
        raise ValueError("the file is a zip archive, but not one of NumPy arrays")
    return next(iter(arrays.values())) if len(arrays) == 1 else arrays


def _sparse(data: bytes) -> object:
    from scipy.sparse import load_npz

    matrix = load_npz(io.BytesIO(data))
    if hasattr(matrix, "check_format"):
        matrix.check_format(full_check=True)
    return dense(matrix)


def unfenced(text: str) -> str:
    """The text without Markdown's fence around a format that the tokenizer does not read: JSON or MatrixMarket."""
    fenced = _FENCE.match(text)
    return text[fenced.end() :].rstrip().removesuffix(fenced[1]) if fenced else text


def json_object(text: str) -> dict[str, object] | None:
    """The dictionary of a text that is a JSON object. Lists are left to the grammar of text."""
    text = text.lstrip("\ufeff \t\r\n")
    if not re.match(r'\{\s*"[^"\n]{0,100}"\s*:', text):
        return None
    try:
        return dict(json.loads(text))
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{excerpt(text)} begins as JSON, but is damaged: {error}") from None

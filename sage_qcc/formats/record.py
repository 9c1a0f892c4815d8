"""The registry of stored classes, and checked reading of their records."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Protocol, TypeAlias, TypeVar, cast

from ..errors import FormatError
from ..support import arguments

Data: TypeAlias = dict[str, Any]


class Storable(Protocol):
    """A class that writes and reads its own record."""

    def _record_(self) -> Data: ...

    @classmethod
    def _from_record_(cls, record: Record) -> Storable: ...


_T = TypeVar("_T", bound=Storable)
KINDS: dict[str, type[Storable]] = {}


def stored_as(kind: str) -> Callable[[type[_T]], type[_T]]:
    """Register a class under the name that its files bear."""

    def register(cls: type[_T]) -> type[_T]:
        KINDS[kind] = cls
        return cls

    return register


def record_of(value: Storable) -> Data:
    """The record of ``value``, for a place where its class is known."""
    return value._record_()


def tagged_record_of(value: Storable) -> Data:
    """The record of ``value``, with the kind that tells its class."""
    kind = next(kind for base in type(value).__mro__ for kind, cls in KINDS.items() if cls is base)
    return {"kind": kind} | value._record_()


class Record:
    """A JSON object whose values are checked as they are taken."""

    def __init__(self, data: Any) -> None:
        if not isinstance(data, dict):
            raise FormatError(f"the file is damaged: expected an object, not {arguments.excerpt(data)}")
        self._data = data

    def get(self, key: str, *types: type) -> Any:
        if key not in self._data:
            raise FormatError(f"the file is damaged: {key!r} is missing")
        if type(value := self._data[key]) not in types:
            raise FormatError(f"the file is damaged: {key!r} cannot be {arguments.excerpt(value)}")
        return value

    def has(self, key: str) -> bool:
        """Whether a key that must be present holds something other than null."""
        return self.get(key, type(None), dict, list, str, int) is not None

    def integer(self, key: str, least: int | None = None) -> int:
        if least is not None and self.get(key, int) < least:
            raise FormatError(f"the file is damaged: {key!r} must be at least {least}")
        return self.get(key, int)

    def text(self, key: str) -> str:
        return self.get(key, str)

    def record(self, key: str) -> Record:
        return Record(self.get(key, dict))

    def records(self, key: str) -> list[Record]:
        return [Record(item) for item in self.get(key, list)]

    def frame_size(self) -> int:
        return arguments.frame_size(self.integer("n"))

    def __contains__(self, key: str) -> bool:
        return key in self._data

    def keys(self) -> set[str]:
        return set(self._data)

    def read(self, key: str, cls: type[_T]) -> _T:
        """The object that ``record_of`` wrote under ``key``. A subclass may have named its kind in the record."""
        record = self.record(key)
        found = KINDS.get(record.text("kind")) if "kind" in record else cls
        if found is None or not issubclass(found, cls):
            raise FormatError(f"the file is damaged: {key!r} is no {cls.__name__}")
        return cast(_T, found._from_record_(record))

    def read_tagged(self, key: str, base: type[_T]) -> _T:
        """The object of ``base`` or a subclass that ``tagged_record_of`` wrote under ``key``."""
        self.record(key).text("kind")
        return self.read(key, base)

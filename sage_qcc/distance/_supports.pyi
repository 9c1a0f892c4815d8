from collections.abc import Callable

from ..support.types import Array
from .supports import Band

class SupportSearch:
    def __init__(self, band: Band, weight: int, spend: Callable[[int], None]) -> None: ...
    def run(self) -> Array | None: ...

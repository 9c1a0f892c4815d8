from collections.abc import Callable

class Judge:
    def __init__(self, n: int, height: int, kind: str, spend: Callable[[int], None]) -> None: ...

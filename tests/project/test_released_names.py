"""The files in released/ list the names and arguments of each release. Never rewrite them."""

import inspect
from pathlib import Path

import pytest
from public_names import arguments, resolve

LINES = [
    line for path in sorted(Path(__file__).parents[1].glob("released/*.txt")) for line in path.read_text().splitlines()
]


def is_kept(released, now):
    """Whether each call that fits the released arguments means the same today."""
    positional = [each for each in released if each.kind is not each.KEYWORD_ONLY]
    by_name = {each.name: each for each in now}
    if [(each.name, each.kind) for each in now[: len(positional)]] != [(each.name, each.kind) for each in positional]:
        return False
    for old in released:
        new = by_name.pop(old.name, None)
        if new is None or (old.default is not old.empty and new.default != old.default):
            return False
    return all(
        new.default is not new.empty or new.kind in (new.VAR_KEYWORD, new.VAR_POSITIONAL) for new in by_name.values()
    )


def parameters(text):
    return list(inspect.signature(eval(f"lambda {text}: None")).parameters.values())


def test_every_released_name_keeps_its_arguments():
    assert len(LINES) > 250
    broken = []
    for line in LINES:
        name, bracket, text = line.partition("(")
        now = arguments(resolve(name))
        # A method that now comes from Sage's compiled classes shows no arguments; it must have had none.
        if bracket and not is_kept(parameters(text[:-1]), now or []):
            broken.append(line)
    assert broken == []


@pytest.mark.parametrize("now", ["a", "b=1, a=0", "a, c=1", "a, b=2", "a, b", "a, *, b=1", "a, b=1, *, c"])
def test_a_break_is_noticed(now):
    assert not is_kept(parameters("a, b=1"), parameters(now))
    assert is_kept(parameters("a, b=1"), parameters("a=0, b=1, c=2, *, d=3"))

import re
import time
from types import SimpleNamespace

import IPython
import IPython.display
import pytest

from sage_qcc.support import progress
from sage_qcc.support.progress import progress_bar, working


@pytest.fixture(autouse=True)
def bars_allowed(monkeypatch):
    monkeypatch.delenv("SAGE_QCC_PROGRESS", raising=False)


@pytest.fixture
def notebook(monkeypatch):
    """The outputs of a cell, by their display id, and all that they ever held."""
    cell = SimpleNamespace(outputs={}, history=[])

    def display(data, raw, display_id, update):
        assert raw and update == (display_id in cell.outputs)
        cell.outputs[display_id] = data
        cell.history.append(data.get("text/plain", ""))

    monkeypatch.setattr(IPython, "get_ipython", lambda: SimpleNamespace(kernel=None))
    monkeypatch.setattr(IPython.display, "display", display)
    return cell


def test_a_terminal_gets_the_bar_on_its_error_stream(capsys):
    with progress_bar("shots", 10, show=True) as bar:
        bar.update(5)
    printed = capsys.readouterr()
    assert "shots" in printed.err and printed.err.endswith(" \r") and not printed.out


def test_a_notebook_gets_no_error_stream_and_keeps_nothing(notebook, capsys):
    with pytest.raises(KeyboardInterrupt), progress_bar("outer", 10, True), progress_bar("inner", None, True):
        assert [data["text/plain"][:5] for data in notebook.outputs.values()] == ["outer", "inner"]
        raise KeyboardInterrupt
    assert list(notebook.outputs.values()) == [{}, {}]
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("show", [None, False])
def test_short_work_is_silent(notebook, capsys, show):
    with progress_bar("shots", 10, show) as bar, working("waiting"):
        bar.update(10)
    assert notebook.history == [] and capsys.readouterr() == ("", "")


def test_the_clock_runs_while_a_call_reports_nothing(notebook, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0.01)
    monkeypatch.setattr(progress, "_TICK_SECONDS", 0.01)
    with working("gates") as clock, working("a part") as inner:
        assert inner is clock
        deadline = time.monotonic() + 30
        while not notebook.history and time.monotonic() < deadline:
            time.sleep(0.01)
    assert re.fullmatch(r"gates: 00:\d\d", notebook.history[0])
    assert list(notebook.outputs.values()) == [{}]


def test_a_silenced_bar_silences_those_within_it(notebook, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    with progress_bar("outer", show=False), progress_bar("middle"), progress_bar("inner") as bar:
        bar.update()
    assert notebook.history == []
    with progress_bar("later"):
        assert notebook.history[0].startswith("later")


def test_short_work_within_a_bar_keeps_its_clock_running(notebook, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0.01)
    monkeypatch.setattr(progress, "_TICK_SECONDS", 0)
    with progress_bar("outer") as outer:
        time.sleep(0.02)
        with progress_bar("inner") as inner:
            inner.update()
        assert notebook.history[0].startswith("outer") and outer.n == 0


def test_the_bar_of_an_abandoned_generator_encloses_nothing(notebook, monkeypatch):
    def counted():
        with progress_bar("abandoned", show=False):
            yield from range(2)

    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    numbers = counted()
    next(numbers)
    with progress_bar("later"):
        assert notebook.history[0].startswith("later")

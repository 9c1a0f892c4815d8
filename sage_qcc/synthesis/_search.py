"""The search's use of its time: beams of growing width, with more and more of it for the kinds that do best.

Work is counted, in units of a nanosecond or two, so that results repeat. The amounts charged for Python's part
are rough estimates, and the shares that steer the race were tuned by trial.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ..algebra.words import Word
from ..clifford.ops import two_qudit_count, two_qudit_depth
from ..support.progress import ProgressBar
from ._core.beam import Beam
from ._core.lightening import lighten
from ._core.tableau import SparseTableau
from ._plan import Plan
from ._settings import Settings, settings_for
from ._start import LoadedStart, Start
from .couplings import Translator
from .objective import Objective, ordered

STANDARD_WORK = 1_400_000_000  # about two seconds, which a user at a prompt will wait
_WORK_OF_A_STATE = 1000  # about what a state of a small code takes; it converts work to ``effort``
_WORK_OF_A_BEAM = 30_000  # for making its arrays; were it free, thousands of beams that end at once would run
_GROWTH = 4  # of the width, from round to round, so that the earlier rounds cost a third of the last
_PATIENCE = 6  # moves without a better score, after which a beam has stalled; tuned by trial
_MOST_STATES = 2**21  # in the tree of one beam, which bounds its memory
_FEW_GATES = 50  # up to here it is cheap to finish and compare all the endings of a beam
_UNLIMITED = 2**30

Size: TypeAlias = tuple[int, ...]


class Task(NamedTuple):
    """What differs between codes, seeds and Clifford elements."""

    n: int
    objective: Objective
    finish: Callable[[list[Word], Translator], Plan]  # from any rows to the goal, by a method that always ends
    finishing_work: Callable[[SparseTableau], int]
    size: Callable[[Plan], Size]  # begins with the objective's two measures


class Budget(NamedTuple):
    """Either ``effort`` thousand states, or at most ``work``: less for circuits of few gates."""

    effort: int | None = None
    work: int = STANDARD_WORK
    for_one_gate: int = 20_000  # times the fourth power of the gates, so that 16 or more get all of ``work``
    on_interrupt: Callable[[], None] | None = None  # tells a caller with more searches to run that it should stop

    def amount(self, gates: int) -> int:
        if self.effort is not None:
            return 1000 * self.effort
        return min(self.work, self.for_one_gate * min(gates, 1000) ** 4)


@dataclass
class _Entrant:
    loaded: LoadedStart
    settings: Settings
    result: Size = ()
    cost: int = 0  # of its latest beam


def levels(tableau: SparseTableau, settings: Settings, width: int, depth_limit: int, seed: int) -> Iterator[Beam]:
    """The beam at its start, and after each further gate until it is finished or empty."""
    beam = Beam(tableau, settings, width, depth_limit, seed)
    yield beam
    while not beam.endings and beam.advance():
        yield beam


class BeamPortfolio:
    """The best plan so far, and the means to look for a better one."""

    def __init__(self, task: Task, budget: Budget, bar: ProgressBar) -> None:
        self.task, self.budget, self.bar = task, budget, bar
        self.best: Plan | None = None
        self._size: Size = (_UNLIMITED, _UNLIMITED)
        self._starts: list[LoadedStart] = []
        self._other_work = self._beams = self._first_work = 0

    def offer(self, plan: Plan) -> Size:
        """Keep a finished plan if it is the best."""
        size = self.task.size(plan)
        self._other_work += 200_000 + 20_000 * len(plan.ops())
        if size < self._size:
            self.best, self._size = plan, size
            self.bar.set_postfix_str(f"best: {self._gates()} two-qubit gates, depth {self._depth()}", refresh=False)
        return size

    def _gates(self) -> int:
        return ordered(self.task.objective, *self._size[:2])[0]

    def _depth(self) -> int:
        return ordered(self.task.objective, *self._size[:2])[1]

    def whole_work(self) -> int:
        """The budget in units of work, however it was given."""
        return self.budget.amount(self._gates()) * (_WORK_OF_A_STATE if self.budget.effort else 1)

    def _spent(self) -> int:
        tableaux = [loaded.tableau for loaded in self._starts]
        if self.budget.effort:
            return sum(tableau.states for tableau in tableaux) + self._other_work // _WORK_OF_A_STATE
        return sum(tableau.work for tableau in tableaux) + self._other_work

    def _left(self) -> int:
        return self.budget.amount(self._gates()) - self._spent()

    def _tick(self, _: SparseTableau | None = None) -> None:
        self.bar.total = max(self.budget.amount(self._gates()), 1)
        self.bar.update(min(self._spent(), self.bar.total) - self.bar.n)

    @contextmanager
    def until_interrupt(self) -> Iterator[None]:
        """Let Ctrl-C end the block quietly, once there is a plan."""
        try:
            yield
        except KeyboardInterrupt:
            if self.best is None:
                raise
            if self.budget.on_interrupt:
                self.budget.on_interrupt()

    def run(self, starts: Sequence[Start], first_work: int) -> None:
        """Search until the budget is spent. The first beam may go past it, until it has done ``first_work``."""
        self._first_work = first_work
        if self.task.objective == "gates":
            starts = [start for start in starts if two_qudit_count(start.before.ops()) < self._gates()]
        if self._gates():
            self._race([entrant for start in starts for entrant in self._entrants(start)])

    def _entrants(self, start: Start) -> list[_Entrant]:
        self._starts.append(loaded := LoadedStart(self.task.n, start, self._tick))
        table = settings_for(self.task.objective)
        lighten(loaded.tableau, 4 * table[0].heaviest)
        return [_Entrant(loaded, settings) for settings in table]

    def _race(self, entrants: list[_Entrant]) -> None:
        width = 1
        while entrants:
            for entrant in entrants:
                if self._beams and (self._left() <= 0 or not self._gates()):
                    return
                before = self._spent()
                entrant.result = self._attempt(entrant, width, _UNLIMITED)
                entrant.cost = self._spent() - before
            # Where they do equally well, a beam with all moves has more to gain from being wider.
            entrants.sort(key=lambda entrant: (entrant.result[0], entrant.settings.choices, entrant.result))
            if self.task.objective == "depth":
                self._squeeze(entrants[0], width)
                # Where few gates fit in a layer, the beam that saves gates is the one that gains from width.
                thrifty = min(range(len(entrants)), key=lambda index: entrants[index].result[1])
                if thrifty and entrants[thrifty].loaded.tableau.has_delays:
                    entrants.insert(1, entrants.pop(thrifty))
            entrants, width = self._next_round(entrants, width)

    def _squeeze(self, entrant: _Entrant, width: int) -> None:
        """Forbid the best circuit's last layer, for as long as that gives a circuit."""
        while self._left() > 0 and (depth := self._depth()) > 1:
            self._attempt(entrant, width, depth - 1)
            if self._depth() == depth:
                return

    def _next_round(self, ranked: list[_Entrant], width: int) -> tuple[list[_Entrant], int]:
        """Narrow beams say little, so all go on while that is cheap. The last round takes what is left."""
        left, rounds = self._left(), 2 if self.task.objective == "depth" else 1

        def cost() -> int:
            return sum(entrant.cost for entrant in ranked) + (rounds - 1) * ranked[0].cost + 1

        while len(ranked) > 2 and 2 * _GROWTH**2 * cost() > left:
            ranked = ranked[:-1]
        affordable = 9 * width * left // (10 * cost())
        wider = affordable if affordable < _GROWTH * (_GROWTH + 1) * width // 2 else _GROWTH * width
        wider = min(wider, _MOST_STATES // (self._gates() + 32))
        return (ranked, max(wider, 1)) if 2 * wider > width or self.budget.effort else ([], 0)

    def _attempt(self, entrant: _Entrant, width: int, depth_limit: int) -> Size:
        """Run one beam, and elimination after it if it stalls; return the size reached, or an estimate."""
        loaded, settings = entrant.loaded, entrant.settings
        tableau, length = loaded.tableau, loaded.tableau.length
        earlier = two_qudit_count(loaded.start.before.ops())
        beam = self._descend(tableau, settings, width, depth_limit, earlier)
        if tableau.unfinished and not settings.choices:
            beam = self._descend(tableau, settings.eliminating(), width, depth_limit, earlier)
        result = self._conclude(loaded, earlier) if depth_limit == _UNLIMITED or not tableau.unfinished else ()
        if tableau.gates <= _FEW_GATES:
            # The tableau cannot see all that tells equal circuits apart.
            for index in range(beam.endings):
                beam.go_to_latest(index)
                self._conclude(loaded, earlier)
        tableau.rewind(length)
        self._tick()
        return result

    def _descend(self, tableau: SparseTableau, settings: Settings, width: int, depth_limit: int, earlier: int) -> Beam:
        """Run a beam, and leave the tableau in its best state."""
        self._beams += 1
        self._other_work += _WORK_OF_A_BEAM + 20 * width * settings.tries + 300 * earlier
        most = self._gates() * (1 if self.task.objective == "gates" else 3) - earlier - tableau.gates
        # Elimination ends on a block code, even through heavier states. With delays it may not.
        always_ends = settings.choices and not tableau.has_delays
        patience = _PATIENCE + (tableau.weight if settings.choices else 0)
        for beam in levels(tableau, settings, width, depth_limit, self._beams):
            if beam.level >= most or (beam.stalled >= patience and not always_ends):
                break
            if self._left() <= 0 and (self._beams > 1 or tableau.work > self._first_work):
                break
        if always_ends and not beam.endings:
            beam.go_to_latest(0)
        else:
            beam.go_to_record()
        return beam

    def _conclude(self, loaded: LoadedStart, earlier: int) -> Size:
        tableau, objective = loaded.tableau, self.task.objective
        excess = tableau.excess()
        depth = two_qudit_depth(tableau.n, loaded.start.before.ops()) + tableau.depth
        estimate = ordered(objective, earlier + tableau.gates + excess, depth + -(-2 * excess // tableau.n))
        if tableau.unfinished:
            # Finishing is slow, and seldom takes much less than a gate for every third letter.
            hope = ordered(objective, earlier + tableau.gates + excess // 3 + 1, depth + excess // tableau.n + 1)
            work = self.task.finishing_work(tableau)
            is_affordable = work <= self._left() * (_WORK_OF_A_STATE if self.budget.effort else 1) // 4
            if self.best is not None and not (hope < self._size[:2] and is_affordable):
                return estimate
            self._other_work += work
        elif estimate[0] > self._size[0] + (objective == "depth"):  # reordering often saves a layer
            return estimate
        translator = loaded.start.translator.copy()
        before, steps = loaded.start.before, loaded.steps(translator, by_layers=objective == "depth")
        rest = self.task.finish(loaded.words(), translator)
        plan = Plan(before.steps + steps + rest.steps, before.ancillas + rest.ancillas)
        size = self.offer(plan)
        return size[:2] if tableau.unfinished or earlier else estimate

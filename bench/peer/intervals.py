"""The rules of a problem as CP-SAT constraints: a start for each part, and an interval for each use."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ortools.sat.python import cp_model

from .problem import Problem, Solution, Task, Use, Window


class Load(NamedTuple):
    interval: cp_model.IntervalVar
    use: Use
    # None if it is always there.
    present: cp_model.IntVar | None


class IntervalModel:
    """Holds some tasks, and the lags among them. No window may be empty."""

    def __init__(self, problem: Problem, windows: Sequence[Window], tasks: Iterable[int]) -> None:
        self.problem = problem
        self.windows = windows
        self.model = cp_model.CpModel()
        self.tasks = {index: problem.tasks[index] for index in tasks}
        self.starts = {part: self._new_start(part) for task in self.tasks.values() for part in task.parts}
        self.loads: dict[int, list[Load]] = defaultdict(list)
        self.picks = {index: self._add_uses(task) for index, task in self.tasks.items()}
        self._add_lags()
        for resource, loads in self.loads.items():
            self._add_capacity(resource, loads)

    def delay(self) -> cp_model.LinearExpr:
        """No less than the delay of these tasks, and equal to it once minimised."""
        terms, weights = [], []
        for task in self.tasks.values():
            last = task.parts[-1]
            if task.due is None or task.weight == 0:
                continue
            on_time = task.due - self.problem.parts[last].length
            earliest, latest = self.windows[last]
            if latest <= on_time:
                continue
            tardiness = self.model.NewIntVar(max(0, earliest - on_time), latest - on_time, "")
            self.model.Add(self.starts[last] - tardiness <= on_time)
            terms.append(tardiness)
            weights.append(task.weight)
        return cp_model.LinearExpr.WeightedSum([*terms, self.model.NewConstant(0)], [*weights, 1])

    def solution(self, solver: cp_model.CpSolver) -> Solution:
        """A task that is not in the model stays at the start of its windows."""
        starts = [earliest for earliest, _ in self.windows]
        for part, start in self.starts.items():
            starts[part] = solver.Value(start)
        modes: list[list[int]] = [[] for _ in self.problem.tasks]
        for index, choices in self.picks.items():
            modes[index] = [[solver.Value(pick) for pick in picks].index(1) for picks in choices]
        return Solution(starts, modes)

    def hint(self, solution: Solution) -> None:
        self.model.ClearHints()
        for part, start in self.starts.items():
            self.model.AddHint(start, solution.starts[part])
        for index, choices in self.picks.items():
            for picks, taken in zip(choices, solution.modes[index], strict=True):
                for mode, pick in enumerate(picks):
                    self.model.AddHint(pick, int(mode == taken))

    def _new_start(self, part: int) -> cp_model.IntVar:
        start = self.model.NewIntVar(*self.windows[part], "")
        if barred := self.problem.barred[part]:
            edges = [(cp_model.INT_MIN, cp_model.INT_MIN), *barred, (cp_model.INT_MAX, cp_model.INT_MAX)]
            allowed = [[before + 1, after - 1] for (_, before), (after, _) in pairwise(edges)]
            self.model.AddLinearExpressionInDomain(start, cp_model.Domain.FromIntervals(allowed))
        return start

    def _add_lags(self) -> None:
        for source, target, least, most in self.problem.lags:
            if source in self.starts and target in self.starts:
                self.model.AddLinearConstraint(
                    self.starts[target] - self.starts[source],
                    cp_model.INT_MIN if least is None else least,
                    cp_model.INT_MAX if most is None else most,
                )

    def _add_uses(self, task: Task) -> list[list[cp_model.IntVar]]:
        """Gives a literal for each mode of each choice."""
        for use in task.uses:
            self._add_use(use, None)
        choices = []
        for modes in task.choices:
            picks = [self.model.NewBoolVar("") for _ in modes]
            self.model.AddExactlyOne(picks)
            for pick, mode in zip(picks, modes, strict=True):
                for use in mode:
                    self._add_use(use, pick)
            choices.append(picks)
        return choices

    def _add_use(self, use: Use, pick: cp_model.IntVar | None) -> None:
        present = self._unless_empty(use, pick) if use.may_be_empty else pick
        interval = self.new_interval(use, present)
        if interval is not None:
            self.loads[use.resource].append(Load(interval, use, present))

    def _unless_empty(self, use: Use, pick: cp_model.IntVar | None) -> cp_model.IntVar:
        present = self.model.NewBoolVar("")
        is_empty = self.model.Add(self.starts[use.end_part] - self.starts[use.part] <= use.offset)
        is_empty.OnlyEnforceIf([present.Not()] if pick is None else [present.Not(), pick])
        if pick is not None:
            self.model.AddImplication(present, pick)
        return present

    def new_interval(self, use: Use, present: cp_model.IntVar | None) -> cp_model.IntervalVar | None:
        """The share of a use that lies from `now` on, if any can."""
        model, now = self.model, self.problem.now
        earliest = self.windows[use.part][0] + use.offset
        latest_end = self.windows[use.end_part][1] + use.end_offset
        if latest_end <= now:
            return None
        # Only a part that cannot move starts before `now`.
        start = self.starts[use.part] + use.offset if earliest >= now else now
        least = max(0, use.least_length - max(0, now - earliest))
        if use.part == use.end_part:
            if present is None:
                return model.NewFixedSizeIntervalVar(start, least, "")
            return model.NewOptionalFixedSizeIntervalVar(start, least, present, "")
        size = model.NewIntVar(least, max(least, latest_end - max(earliest, now)), "")
        end = self.starts[use.end_part] + use.end_offset
        if present is None:
            return model.NewIntervalVar(start, size, end, "")
        return model.NewOptionalIntervalVar(start, size, end, present, "")

    def _add_capacity(self, resource: int, loads: Sequence[Load]) -> None:
        capacity = self.problem.capacities[resource]
        intervals = [load.interval for load in loads]
        amounts = [load.use.amount for load in loads]
        for closure in self.problem.closures:
            if closure.resource == resource:
                intervals.append(self.model.NewFixedSizeIntervalVar(closure.start, closure.end - closure.start, ""))
                amounts.append(closure.units)
        if all(capacity < 2 * amount <= 2 * capacity for amount in amounts):
            self.model.AddNoOverlap(intervals)
        elif sum(amounts) > capacity:
            self.model.AddCumulative(intervals, amounts, capacity)

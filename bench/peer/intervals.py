"""The rules of a problem as CP-SAT constraints: a start for each part, and an interval for each use."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ortools.sat.python import cp_model

from .model import Model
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
        self.model = Model()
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
            tardiness = self.model.new_int_var(max(0, earliest - on_time), latest - on_time, "")
            self.model.add(self.starts[last] - tardiness <= on_time)
            terms.append(tardiness)
            weights.append(task.weight)
        return cp_model.LinearExpr.weighted_sum([*terms, self.model.new_constant(0)], [*weights, 1])

    def solution(self, solver: cp_model.CpSolver) -> Solution:
        """A task that is not in the model stays at the start of its windows."""
        starts = [earliest for earliest, _ in self.windows]
        for part, start in self.starts.items():
            starts[part] = solver.value(start)
        modes: list[list[int]] = [[] for _ in self.problem.tasks]
        for index, choices in self.picks.items():
            modes[index] = [[solver.value(pick) for pick in picks].index(1) for picks in choices]
        return Solution(starts, modes)

    def hint(self, solution: Solution) -> None:
        self.model.clear_hints()
        for part, start in self.starts.items():
            self.model.add_hint(start, solution.starts[part])
        for index, choices in self.picks.items():
            for picks, taken in zip(choices, solution.modes[index], strict=True):
                for mode, pick in enumerate(picks):
                    self.model.add_hint(pick, int(mode == taken))

    def _new_start(self, part: int) -> cp_model.IntVar:
        start = self.model.new_int_var(*self.windows[part], "")
        if barred := self.problem.barred[part]:
            edges = [(cp_model.INT_MIN, cp_model.INT_MIN), *barred, (cp_model.INT_MAX, cp_model.INT_MAX)]
            allowed = [[before + 1, after - 1] for (_, before), (after, _) in pairwise(edges)]
            self.model.add_linear_expression_in_domain(start, cp_model.Domain.from_intervals(allowed))
        return start

    def _add_lags(self) -> None:
        for source, target, least, most in self.problem.lags:
            if source in self.starts and target in self.starts:
                self.model.add_linear_constraint(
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
            picks = [self.model.new_bool_var("") for _ in modes]
            self.model.add_exactly_one(picks)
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
        present = self.model.new_bool_var("")
        is_empty = self.model.add(self.starts[use.end_part] - self.starts[use.part] <= use.offset)
        is_empty.only_enforce_if([present.negated()] if pick is None else [present.negated(), pick])
        if pick is not None:
            self.model.add_implication(present, pick)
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
                return model.new_fixed_size_interval_var(start, least, "")
            return model.new_optional_fixed_size_interval_var(start, least, present, "")
        size = model.new_int_var(least, max(least, latest_end - max(earliest, now)), "")
        end = self.starts[use.end_part] + use.end_offset
        if present is None:
            return model.new_interval_var(start, size, end, "")
        return model.new_optional_interval_var(start, size, end, present, "")

    def _add_capacity(self, resource: int, loads: Sequence[Load]) -> None:
        capacity = self.problem.capacities[resource]
        intervals = [load.interval for load in loads]
        amounts = [load.use.amount for load in loads]
        for closure in self.problem.closures:
            if closure.resource == resource:
                intervals.append(self.model.new_fixed_size_interval_var(closure.start, closure.end - closure.start, ""))
                amounts.append(closure.units)
        if all(capacity < 2 * amount <= 2 * capacity for amount in amounts):
            self.model.add_no_overlap(intervals)
        elif sum(amounts) > capacity:
            self.model.add_cumulative(intervals, amounts, capacity)

"""The least delay of inserting rigid tasks, proved on as few of the placed ones as will do."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from .intervals import IntervalModel
from .problem import Problem, Result, Solution, Window
from .search import Search

# A cap on the delay narrows every window, so it starts low and rises by this factor.
_CAP_GROWTH = 1.5
_NO_CAP = 2**50


def insert_rigid(problem: Problem, search: Search) -> Result:
    """
    Leaving a placed task out of the model can only lower the optimum. So an optimum that touches none of the tasks
    left out is the true one, and so is the solution given, once the model can do no better. Otherwise the tasks that
    the solution comes near join the model, and it is solved again. A rigid task has the index of its part.
    """
    parts, given = problem.parts, problem.given
    before = sum(map(problem.placed_delay, problem.tasks))
    known = _NO_CAP if given is None else problem.value_of(given) - before
    lanes = _Lanes(problem)
    pending = [task for task, part in enumerate(parts) if part.placed_at is None]
    chosen = set(pending)
    first = _windows(problem, pending, known)
    for task in pending:
        chosen |= lanes.touched(task, *first[task])

    def cap_above(delay: int) -> int:
        return min(known, math.ceil(max(_CAP_GROWTH * delay, parts[pending[0]].length / 4)))

    # The first model is so small that it needs no cap, and may prove at once that there is no place.
    least, most = 0, known
    while True:
        tasks = sorted(chosen)
        windows = _windows(problem, tasks, most)
        result = _solve(problem, tasks, windows, (least, most), search)
        if result.status == "infeasible":
            if most == known:
                return result
            least = most + 1
            most = cap_above(least) if _windows(problem, tasks, known) != windows else known
            continue
        if result.solution is None:
            break
        solution = _pulled_forward(problem, tasks, result.solution)
        added = problem.value_of(solution) - before
        moves = [(task, solution.starts[task]) for task in tasks if solution.starts[task] != parts[task].placed_at]
        if result.status == "optimal":
            least = added
        if all(lanes.touched(task, start, start) <= chosen for task, start in moves):
            return Result(result.status, solution, before + least)
        if result.status != "optimal":
            break
        if added == known:
            return Result("optimal", given, before + least)
        for task, start in moves:
            chosen |= lanes.touched(task, start, start + parts[task].length)
        most = cap_above(least)
    return Result("not-found" if given is None else "feasible", given, before + least)


def _solve(problem: Problem, tasks: list[int], windows: list[Window], added: Window, search: Search) -> Result:
    """Minimises the delay that these tasks add, between two bounds."""
    if any(windows[task][0] > windows[task][1] for task in tasks):
        return Result("infeasible")
    rules = IntervalModel(problem, windows, tasks)
    before = sum(problem.placed_delay(problem.tasks[task]) for task in tasks)
    delay = rules.delay()
    rules.model.minimize(delay)
    rules.model.add_linear_constraint(delay, before + added[0], before + added[1])
    run = search.run(rules.model)
    return Result(run.status, rules.solution(run.solver) if run.found else None)


def _windows(problem: Problem, tasks: list[int], most: int) -> list[Window]:
    """No task need start past an added delay of `most`, or after the others have run one by one."""
    parts, windows = problem.parts, problem.windows()
    spans = (max(parts[task].length, *(use.end_offset for use in problem.tasks[task].uses)) for task in tasks)
    horizon = max(parts[task].earliest for task in tasks) + sum(spans)
    for task in tasks:
        windows[task] = parts[task].earliest, min(problem.latest_start(task, most), horizon)
    return windows


def _pulled_forward(problem: Problem, tasks: Iterable[int], solution: Solution) -> Solution:
    """The least starts that keep a solution's order. CP-SAT may postpone for nothing, which would touch more tasks."""
    uses = sorted(
        (use for task in tasks for use in problem.tasks[task].uses),
        key=lambda use: (use.resource, solution.starts[use.part] + use.offset),
    )
    arcs = [(a.part, b.part, a.end_offset - b.offset) for a, b in pairwise(uses) if a.resource == b.resource]
    starts = [part.earliest for part in problem.parts]
    moved = True
    while moved:
        moved = False
        for before, after, gap in arcs:
            if starts[before] + gap > starts[after]:
                starts[after] = starts[before] + gap
                moved = True
    return Solution(starts, solution.modes)


class _Lanes:
    """The uses of the placed tasks as end, start and task, in order. They must not overlap."""

    def __init__(self, problem: Problem) -> None:
        self._tasks = problem.tasks
        self._lanes: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
        for index, (task, part) in enumerate(zip(problem.tasks, problem.parts, strict=True)):
            if (start := part.placed_at) is not None:
                for use in task.uses:
                    self._lanes[use.resource].append((start + use.end_offset, start + use.offset, index))
        for lane in self._lanes.values():
            lane.sort()

    def touched(self, task: int, first: int, last: int) -> set[int]:
        """The placed tasks that a task would overlap at some start from `first` to `last`."""
        found = set()
        for use in self._tasks[task].uses:
            lane = self._lanes[use.resource]
            place = bisect_right(lane, first + use.offset, key=lambda slot: slot[0])
            while place < len(lane) and lane[place][1] < last + use.end_offset:
                found.add(lane[place][2])
                place += 1
        return found

"""Finds groups of linked tasks that are copies of each other, so that the copies can be made to start in order."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from .problem import Mode, Problem, Task

# For each task: the other task of each of its lags, and what the lag says.
_Neighbours = Sequence[Sequence[tuple[int, int]]]


def interchangeable_parts(problem: Problem) -> list[list[int]]:
    """Each list holds the same part of every copy of one group. Every task must be pending."""
    neighbours = _neighbours(problem)
    colours = _refined(_numbered([_shape(problem, task) for task in problem.tasks]), neighbours)
    has_predecessor = {lag.target for lag in problem.lags}
    copies: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for group in _groups(neighbours):
        palette = tuple(sorted({colours[task] for task in group}))
        # Where no colour repeats, equal palettes give a mapping from task to task that keeps every lag.
        if len(palette) == len(group):
            leader = min(group, key=lambda task: (problem.tasks[task].parts[0] in has_predecessor, colours[task]))
            copies[palette].append(problem.tasks[leader].parts[0])
    return [parts for parts in copies.values() if len(parts) > 1]


def _shape(problem: Problem, task: Task) -> Hashable:
    first = task.parts[0]

    def relative(uses: Mode) -> Mode:
        return tuple(use._replace(part=use.part - first, end_part=use.end_part - first) for use in uses)

    parts = tuple(problem.parts[part]._replace(task=0) for part in task.parts)
    choices = tuple(tuple(relative(mode) for mode in modes) for modes in task.choices)
    return parts, task.due, task.weight, relative(task.uses), choices


def _neighbours(problem: Problem) -> _Neighbours:
    neighbours: list[list[tuple[int, int]]] = [[] for _ in problem.tasks]
    labels: dict[Hashable, int] = {}
    for lag in problem.lags:
        source, target = problem.parts[lag.source].task, problem.parts[lag.target].task
        ends = lag.source - problem.tasks[source].parts[0], lag.target - problem.tasks[target].parts[0]
        label = labels.setdefault((ends, lag.least, lag.most), len(labels))
        neighbours[source].append((target, 2 * label))
        neighbours[target].append((source, 2 * label + 1))
    return neighbours


def _numbered(keys: Sequence[Hashable]) -> list[int]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]


def _refined(colours: list[int], neighbours: _Neighbours) -> list[int]:
    """Colour refinement: splits colours until tasks of one colour have neighbours of the same colours."""
    while True:
        finer = _numbered(
            [
                (colour, tuple(sorted((colours[other], label) for other, label in near)))
                for colour, near in zip(colours, neighbours, strict=True)
            ]
        )
        if finer == colours:
            return colours
        colours = finer


def _groups(neighbours: _Neighbours) -> list[list[int]]:
    seen: set[int] = set()
    groups = []
    for root in range(len(neighbours)):
        if root in seen:
            continue
        seen.add(root)
        group = [root]
        for task in group:
            fresh = {other for other, _ in neighbours[task]} - seen
            seen |= fresh
            group.extend(fresh)
        groups.append(group)
    return groups

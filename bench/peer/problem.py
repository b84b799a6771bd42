"""A problem as bench/support/peer/encode.ts writes it. Times are whole ticks, and everything is named by its index."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

Goal = Literal["makespan", "delay", "delay-then-postponement"]
Status = Literal["optimal", "feasible", "infeasible", "not-found"]

# The first and the last start that a part may take.
Window = tuple[int, int]


class Part(NamedTuple):
    """Steps that move as one. One that cannot move has a window of one value."""

    task: int
    length: int
    earliest: int
    latest: int
    placed_at: int | None


class Use(NamedTuple):
    """Units taken from a point of one part to a point of the same or a later one, with the cleanup."""

    resource: int
    amount: int
    part: int
    offset: int
    end_part: int
    end_offset: int
    least_length: int
    # It is one wait, which takes nothing if it has no length.
    may_be_empty: bool


class Lag(NamedTuple):
    """Bounds the time from the start of one part to the start of another."""

    source: int
    target: int
    least: int | None
    most: int | None


class Closure(NamedTuple):
    """Those of one resource do not overlap."""

    resource: int
    start: int
    end: int
    units: int


# What a task takes with one pick of members.
Mode = tuple[Use, ...]


@dataclass(frozen=True)
class Task:
    parts: range
    due: int | None
    weight: int
    uses: tuple[Use, ...]
    # It takes one mode of each.
    choices: tuple[tuple[Mode, ...], ...]


@dataclass(frozen=True)
class Solution:
    # By part.
    starts: list[int]
    # By task and choice.
    modes: list[list[int]]


@dataclass(frozen=True)
class Result:
    status: Status
    solution: Solution | None = None
    # No solution has a smaller makespan or delay.
    bound: int | None = None


@dataclass(frozen=True)
class Problem:
    goal: Goal
    # Resources are judged from here on.
    now: int
    capacities: list[int]
    parts: list[Part]
    tasks: list[Task]
    lags: list[Lag]
    closures: list[Closure]
    # By part: starts that would put one of its runs in a period that closes everything. In order, and apart.
    barred: list[list[Window]]
    # A legal solution to start from.
    given: Solution | None

    def windows(self) -> list[Window]:
        return [(part.earliest, part.latest) for part in self.parts]

    def is_rigid(self) -> bool:
        """Each task is one part on plain machines, with no links, choices or closed periods."""
        return (
            not (self.lags or self.closures or any(self.barred))
            and all(len(task.parts) == 1 and not task.choices for task in self.tasks)
            and all(self.capacities[use.resource] == use.amount == 1 for task in self.tasks for use in task.uses)
        )

    def delay_of(self, task: Task, last_start: int | None) -> int:
        if task.due is None or last_start is None:
            return 0
        return task.weight * max(0, last_start + self.parts[task.parts[-1]].length - task.due)

    def placed_delay(self, task: Task) -> int:
        return self.delay_of(task, self.parts[task.parts[-1]].placed_at)

    def latest_start(self, part: int, added: int) -> int:
        """Any later, and its task alone would add more than this much delay."""
        index, length, _, latest, _ = self.parts[part]
        task = self.tasks[index]
        if task.due is None or task.weight == 0:
            return latest
        return min(latest, task.due - length + (added + self.placed_delay(task)) // task.weight)

    def value_of(self, solution: Solution) -> int:
        """The makespan or the delay."""
        if self.goal == "makespan":
            return max(start + part.length for start, part in zip(solution.starts, self.parts, strict=True))
        return sum(self.delay_of(task, solution.starts[task.parts[-1]]) for task in self.tasks)


def read_problem(data: Mapping[str, Any]) -> Problem:
    def uses(rows: Iterable[Any]) -> Mode:
        return tuple(Use(*row) for row in rows)

    tasks = [
        Task(
            range(*task["parts"]),
            task["due"],
            task["weight"],
            uses(task["uses"]),
            tuple(tuple(uses(mode) for mode in modes) for modes in task["choices"]),
        )
        for task in data["tasks"]
    ]
    return Problem(
        data["goal"],
        data["now"],
        data["capacities"],
        [Part(*row) for row in data["parts"]],
        tasks,
        [Lag(*row) for row in data["lags"]],
        [Closure(*row) for row in data["closures"]],
        [[(first, last) for first, last in ranges] for ranges in data["barred"]],
        Solution(**data["given"]) if "given" in data else None,
    )

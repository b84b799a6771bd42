"""Constraints that the interval model implies, but that CP-SAT is much stronger for being told."""

from itertools import combinations

from ortools.sat.python import cp_model

from .intervals import IntervalModel
from .problem import Task, Use


def add_workloads(rules: IntervalModel, makespan: cp_model.IntVar) -> None:
    """The work that a resource is given must fit before the makespan."""
    problem = rules.problem
    for resource, loads in rules.loads.items():
        first = min(rules.windows[load.use.part][0] + load.use.offset for load in loads)
        overhang = max(0, *(load.use.end_offset - problem.parts[load.use.end_part].length for load in loads))
        # An unused resource must not hold the makespan up.
        if all(load.present is not None for load in loads):
            first = problem.now
        work = [load.use.amount * load.use.least_length * _presence(rules, load.present) for load in loads]
        room = problem.capacities[resource] * (makespan + (overhang - first))
        rules.model.add(cp_model.LinearExpr.sum(work) <= room)


def _presence(rules: IntervalModel, present: cp_model.IntVar | None) -> cp_model.IntVar:
    return rules.model.new_constant(1) if present is None else present


def add_pooled_choices(rules: IntervalModel) -> None:
    """Resources that choices tie together act as one pool, on which a use is certain before its member is."""
    pools: list[set[int]] = []
    certain: list[Use] = []
    for task in rules.tasks.values():
        certain += task.uses
        for modes in task.choices:
            if len({tuple(use._replace(resource=0) for use in mode) for mode in modes}) > 1:
                continue
            certain += modes[0]
            members = {use.resource for mode in modes for use in mode}
            joined = members.union(*(pool for pool in pools if pool & members))
            pools = [*(pool for pool in pools if not pool & members), joined]
    for pool in pools:
        uses = [use for use in certain if use.resource in pool and not use.may_be_empty]
        loads = [(interval, use.amount) for use in uses if (interval := rules.new_interval(use, None)) is not None]
        capacity = sum(rules.problem.capacities[resource] for resource in pool)
        rules.model.add_cumulative([interval for interval, _ in loads], [amount for _, amount in loads], capacity)


def add_pair_orders(rules: IntervalModel) -> None:
    """For rigid tasks: the gap between two starts passes each range in which they clash on one side or the other."""
    model, given = rules.model, rules.problem.given
    for first, second in combinations(rules.tasks.values(), 2):
        gap = rules.starts[second.parts[0]] - rules.starts[first.parts[0]]
        previous = None
        for low, high in _clashing_gaps(first, second):
            after = model.new_bool_var("")
            model.add(gap >= high).only_enforce_if([after])
            model.add(gap <= low).only_enforce_if([after.negated()])
            if given is not None:
                model.add_hint(after, int(given.starts[second.parts[0]] - given.starts[first.parts[0]] > low))
            if previous is not None:
                model.add_implication(after, previous)
            previous = after


def _clashing_gaps(first: Task, second: Task) -> list[tuple[int, int]]:
    """Open ranges, in order, of the time from the first task's start to the second's."""
    merged: list[tuple[int, int]] = []
    for low, high in sorted(
        (a.offset - b.end_offset, a.end_offset - b.offset)
        for a in first.uses
        for b in second.uses
        if a.resource == b.resource
    ):
        if merged and low < merged[-1][1]:
            merged[-1] = merged[-1][0], max(high, merged[-1][1])
        else:
            merged.append((low, high))
    return merged

"""Inserts the pending tasks or repairs a schedule, postponing placed parts for the least delay."""

from ortools.sat.python import cp_model

from .growth import insert_rigid
from .intervals import IntervalModel
from .problem import Problem, Result, Solution, Window
from .search import Search


def prove(problem: Problem, search: Search) -> Result:
    """The soonest way to a proof, which may have nothing to show before it ends."""
    if problem.goal == "delay" and problem.is_rigid():
        return insert_rigid(problem, search)
    return improve(problem, search)


def improve(problem: Problem, search: Search) -> Result:
    """One model of every task, so that each solution on the way is an answer."""
    if any(earliest > latest for earliest, latest in problem.windows()):
        return Result("infeasible")
    rules = IntervalModel(problem, _windows(problem), range(len(problem.tasks)))
    delay = rules.delay()
    rules.model.minimize(delay)
    if problem.given is not None:
        rules.hint(problem.given)
    run = search.run(rules.model)
    if not run.found:
        return Result(run.status) if problem.given is None else Result("feasible", problem.given)
    solution = rules.solution(run.solver)
    if problem.given is not None and problem.value_of(problem.given) < problem.value_of(solution):
        solution = problem.given
    if run.status != "optimal" or problem.goal == "delay":
        return Result(run.status, solution, run.bound)
    rules.model.add(delay <= run.objective)
    proved, solution = _least_postponement(rules, solution, search)
    return Result("optimal" if proved else "feasible", solution, run.bound)


def _windows(problem: Problem) -> list[Window]:
    """No task need end so late that it alone adds more delay than the solution given."""
    windows = problem.windows()
    if problem.given is not None:
        most = problem.value_of(problem.given) - sum(map(problem.placed_delay, problem.tasks))
        for task in problem.tasks:
            for part in task.parts:
                windows[part] = windows[part][0], problem.latest_start(part, most)
    return windows


def _least_postponement(rules: IntervalModel, first: Solution, search: Search) -> tuple[bool, Solution]:
    """Whether it is proved, and the solution."""
    parts = rules.problem.parts
    placed = [part for part in rules.starts if parts[part].placed_at is not None]
    if all(first.starts[part] == parts[part].earliest for part in placed):
        return True, first
    rules.hint(first)
    rules.model.minimize(cp_model.LinearExpr.sum([rules.starts[part] for part in placed]))
    run = search.run(rules.model)
    return run.status == "optimal", rules.solution(run.solver) if run.found else first

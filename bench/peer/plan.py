"""Places every task, for the least makespan or delay."""

from itertools import pairwise

from .circuit import is_tour, plan_tour
from .intervals import IntervalModel
from .problem import Problem, Result, Window
from .redundant import add_pair_orders, add_pooled_choices, add_workloads
from .search import Search
from .symmetry import interchangeable_parts

# A literal for each pair of tasks pays on several machines, until there are too many to build in time.
_MOST_PAIRED_TASKS = 100


def plan(problem: Problem, search: Search) -> Result:
    if is_tour(problem):
        return plan_tour(problem, search)
    windows = _windows(problem)
    if any(earliest > latest for earliest, latest in windows):
        return Result("infeasible")
    rules = IntervalModel(problem, windows, range(len(problem.tasks)))
    _order_copies(rules)
    add_pooled_choices(rules)
    if problem.is_rigid() and len(rules.loads) > 1 and len(problem.tasks) <= _MOST_PAIRED_TASKS:
        add_pair_orders(rules)
    if problem.given is not None:
        rules.hint(problem.given)
    if problem.goal == "makespan":
        _minimise_makespan(rules)
    else:
        rules.model.minimize(rules.delay())

    run = search.run(rules.model)
    if run.status == "infeasible" and problem.given is not None:
        raise RuntimeError("The model excludes a legal plan.")
    solutions = [each for each in (rules.solution(run.solver) if run.found else None, problem.given) if each]
    if not solutions:
        return Result(run.status)
    return Result(run.status if run.found else "feasible", min(solutions, key=problem.value_of), run.bound)


def _windows(problem: Problem) -> list[Window]:
    """No task need end so late that the plan is worse than the one given."""
    if problem.given is None:
        return problem.windows()
    most = problem.value_of(problem.given)
    if problem.goal == "makespan":
        return [(part.earliest, min(part.latest, most - part.length)) for part in problem.parts]
    return [(part.earliest, problem.latest_start(index, most)) for index, part in enumerate(problem.parts)]


def _order_copies(rules: IntervalModel) -> None:
    given = rules.problem.given
    for parts in interchangeable_parts(rules.problem):
        for before, after in pairwise(parts if given is None else sorted(parts, key=given.starts.__getitem__)):
            rules.model.add(rules.starts[before] <= rules.starts[after])


def _minimise_makespan(rules: IntervalModel) -> None:
    problem, model = rules.problem, rules.model
    lengths = {task.parts[-1]: problem.parts[task.parts[-1]].length for task in problem.tasks}
    least, most = (max(rules.windows[part][side] + length for part, length in lengths.items()) for side in (0, 1))
    makespan = model.new_int_var(least, most, "")
    model.add_max_equality(makespan, [rules.starts[part] + length for part, length in lengths.items()])
    add_workloads(rules, makespan)
    if problem.given is not None:
        model.add_hint(makespan, problem.value_of(problem.given))
    model.minimize(makespan)

"""Where no task can overtake another, a plan is a travelling salesman's tour, and needs no times."""

from itertools import pairwise

from ortools.sat.python import cp_model

from .model import Model
from .problem import Problem, Result, Solution
from .search import Search


def is_tour(problem: Problem) -> bool:
    """Every task passes through the same machines in the same order, with no wait, release or deadline."""
    if problem.goal != "makespan" or problem.given is None or not problem.is_rigid():
        return False
    route = [use.resource for use in problem.tasks[0].uses]
    most = problem.value_of(problem.given)
    return len(set(route)) == len(route) and all(
        [use.resource for use in task.uses] == route
        and [0, *(use.end_offset for use in task.uses)] == [*(use.offset for use in task.uses), part.length]
        and part.earliest == problem.now
        and part.latest + part.length >= most
        for task, part in zip(problem.tasks, problem.parts, strict=True)
    )


def plan_tour(problem: Problem, search: Search) -> Result:
    distances = _distances(problem)
    depot = len(problem.tasks)
    first = _cheapest_insertion(distances)
    hinted = set(pairwise([depot, *first, depot]))
    model = Model()
    arcs = [(a, b, model.new_bool_var("")) for a in range(depot + 1) for b in range(depot + 1) if a != b]
    model.add_circuit(arcs)
    for a, b, arc in arcs:
        model.add_hint(arc, int((a, b) in hinted))
    length = cp_model.LinearExpr.weighted_sum([arc for _, _, arc in arcs], [distances[a][b] for a, b, _ in arcs])
    model.minimize(length + problem.now)
    # A tour's strength is its linear relaxation with subtour cuts. Presolving and probing find nothing in it.
    run = search.run(model, linearization_level=2, cp_model_presolve=False, cp_model_probing_level=0, symmetry_level=0)
    solutions = [_solution(problem, distances, first)]
    if run.found:
        following = {a: b for a, b, arc in arcs if run.solver.value(arc)}
        order = [following[depot]]
        while len(order) < depot:
            order.append(following[order[-1]])
        solutions.append(_solution(problem, distances, order))
    return Result(run.status if run.found else "feasible", min(solutions, key=problem.value_of), run.bound)


def _distances(problem: Problem) -> list[list[int]]:
    """The least time from each task's start to the next one's. The last row and column are the depot."""
    starts = [[use.offset for use in task.uses] for task in problem.tasks]
    ends = [[use.end_offset for use in task.uses] for task in problem.tasks]
    rows = [[*(max(map(int.__sub__, end, start)) for start in starts), end[-1]] for end in ends]
    return [*rows, [0] * (len(rows) + 1)]


def _cheapest_insertion(distances: list[list[int]]) -> list[int]:
    """Each task where it adds least, the longest first."""
    depot = len(distances) - 1
    tour = [depot, depot]
    for task in sorted(range(depot), key=lambda each: -distances[each][depot]):
        costs = [distances[a][task] + distances[task][b] - distances[a][b] for a, b in pairwise(tour)]
        tour.insert(costs.index(min(costs)) + 1, task)
    return tour[1:-1]


def _solution(problem: Problem, distances: list[list[int]], order: list[int]) -> Solution:
    starts = [problem.now] * len(order)
    for before, after in pairwise(order):
        starts[after] = starts[before] + distances[before][after]
    return Solution(starts, [[] for _ in order])

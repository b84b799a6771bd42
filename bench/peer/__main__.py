"""Prints the solver's version and settings, and then answers each line of standard input with a line of JSON."""

import gc
import json
import sys
import time

import ortools

from .insertion import insert
from .plan import plan
from .problem import read_problem
from .search import SETTINGS, Search


def answer(line: str) -> dict[str, object]:
    """The time covers building models and solving them. Like Polytask's, it leaves out reading the problem."""
    request = json.loads(line)
    problem = read_problem(request["problem"])
    began = time.perf_counter()
    search = Search(SETTINGS[request["work"]][request["setting"]], began + request["seconds"])
    result = plan(problem, search) if request["work"] == "plan" else insert(problem, search)
    seconds = time.perf_counter() - began
    found = {} if result.solution is None else {"starts": result.solution.starts, "modes": result.solution.modes}
    return {"status": result.status, "bound": result.bound, "seconds": seconds, **found}


def main() -> None:
    # What the imports leave behind would otherwise be walked by every full collection, on the peer's clock.
    gc.freeze()
    print(json.dumps({"version": ortools.__version__, "settings": SETTINGS}), flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(line)), flush=True)


main()

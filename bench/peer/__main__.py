"""Prints the solver's version, and then answers each line of standard input with a line of JSON."""

import gc
import json
import sys
import time
from dataclasses import asdict

import ortools

from .insertion import improve, prove
from .plan import plan
from .problem import read_problem
from .search import SETTINGS, Search

_WORK = {"plan": plan, "prove": prove, "improve": improve}


def answer(line: str) -> dict[str, object]:
    """The time covers building models and solving them. Like Polytask's, it leaves out reading the problem."""
    request = json.loads(line)
    problem = read_problem(request["problem"])
    began = time.perf_counter()
    search = Search(SETTINGS[request["work"]][request["setting"]], began + request["seconds"])
    result = _WORK[request["work"]](problem, search)
    seconds = time.perf_counter() - began
    found = {} if result.solution is None else {"solution": asdict(result.solution)}
    return {"status": result.status, "bound": result.bound, "seconds": seconds, **found}


def main() -> None:
    # What the imports leave behind would otherwise be walked by every full collection, on the peer's clock.
    gc.freeze()
    print(json.dumps({"version": ortools.__version__}), flush=True)
    for line in sys.stdin:
        print(json.dumps(answer(line)), flush=True)


main()

"""CP-SAT's settings, and one call of it against the clock."""

import math
import os
import time
from collections.abc import Mapping
from dataclasses import dataclass

from ortools.sat.python import cp_model

from .problem import Status

Parameters = Mapping[str, int | bool]

_DEFAULT: Parameters = {"num_workers": os.cpu_count() or 1}

# With eight workers, however few the cores, the portfolio has its main subsolvers.
_PORTFOLIO: Parameters = {"num_workers": max(8, os.cpu_count() or 1)}

SETTINGS: dict[str, dict[str, Parameters]] = {
    "plan": {"default": _DEFAULT, "tuned": _PORTFOLIO},
    "improve": {"default": _DEFAULT, "tuned": _PORTFOLIO},
    # The models are small and many, so threads, presolving and probing cost more than they save.
    "prove": {
        "default": _DEFAULT,
        "tuned": {"num_workers": 1, "cp_model_presolve": False, "cp_model_probing_level": 0, "symmetry_level": 0},
    },
}


@dataclass(frozen=True)
class Run:
    status: Status
    solver: cp_model.CpSolver

    @property
    def found(self) -> bool:
        return self.status in ("optimal", "feasible")

    @property
    def objective(self) -> int:
        return round(self.solver.objective_value)

    @property
    def bound(self) -> int | None:
        return math.ceil(self.solver.best_objective_bound - 1e-6) if self.found else None


@dataclass(frozen=True)
class Search:
    parameters: Parameters
    # On the clock of `time.perf_counter`.
    deadline: float

    def run(self, model: cp_model.CpModel, **overrides: int | bool) -> Run:
        solver = cp_model.CpSolver()
        for name, value in {**self.parameters, **overrides}.items():
            setattr(solver.parameters, name, value)
        solver.parameters.max_time_in_seconds = max(0.0, self.deadline - time.perf_counter())
        status = solver.solve(model)
        if status == cp_model.OPTIMAL:
            return Run("optimal", solver)
        if status == cp_model.FEASIBLE:
            return Run("feasible", solver)
        if status == cp_model.INFEASIBLE:
            return Run("infeasible", solver)
        if status == cp_model.UNKNOWN:
            return Run("not-found", solver)
        raise RuntimeError(f"CP-SAT refused the model: {model.validate()}")

"""Registers ``SolverFactory("boxcup")``, which keeps Boxcup warm and returns its bound too."""

import math
import tempfile
from pathlib import Path
from typing import Any

from pyomo.opt import SolverFactory, SolverResults, SolverStatus, TerminationCondition
from pyomo.repn.plugins.nl_writer import NLWriter

from boxcup._commands import Option, solve
from boxcup._server import BoxcupError, run

_ENDINGS = {
    "optimal": (SolverStatus.ok, TerminationCondition.optimal),
    "infeasible": (SolverStatus.warning, TerminationCondition.infeasible),
    "unbounded": (SolverStatus.warning, TerminationCondition.unbounded),
    "time-limit": (SolverStatus.aborted, TerminationCondition.maxTimeLimit),
    "node-limit": (SolverStatus.aborted, TerminationCondition.maxIterations),
    "memory-limit": (SolverStatus.aborted, TerminationCondition.resourceInterrupt),
    "interrupted": (SolverStatus.aborted, TerminationCondition.userInterrupt),
    "precision-limit": (SolverStatus.warning, TerminationCondition.other),
}


class Solver:
    """A Pyomo solver. Its options are the keywords of :func:`boxcup.solve`."""

    def __init__(self, options: dict[str, Option] | None = None) -> None:
        self.options = dict(options or {})

    def available(self, exception_flag: bool = False) -> bool:
        try:
            run(["--version"])
        except BoxcupError:
            if exception_flag:
                raise
            return False
        return True

    def solve(
        self,
        model: Any,
        *,
        options: dict[str, Option] | None = None,
        timelimit: float | None = None,
        load_solutions: bool = True,
        tee: bool = False,
    ) -> Any:
        """Solves the model. ``results.problem`` has the bound and the best point's value."""
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "model.nl")
            with file.open("w", newline="") as output:
                written = NLWriter().write(model, output, linear_presolve=False, scale_model=False)
            solution = solve(file, **{"time_limit": timelimit, **self.options, **(options or {})})
        if tee:
            print(f"Boxcup: {solution.status}; {solution.objective}; bound {solution.bound}")
        if load_solutions and solution.values:
            for number, variable in enumerate(written.variables, start=1):
                variable.set_value(solution.values[f"x{number}"], skip_validation=True)

        results = SolverResults()
        results.solver.name = "boxcup"
        results.solver.message = solution.status
        results.solver.time = solution.seconds
        results.solver.status, results.solver.termination_condition = _ENDINGS.get(
            solution.status, (SolverStatus.error, TerminationCondition.error)
        )
        minimizes = not written.objectives or written.objectives[0].is_minimizing()
        ends = (solution.bound, solution.objective)
        lower, upper = ends if minimizes else ends[::-1]
        results.problem.lower_bound = -math.inf if lower is None else lower
        results.problem.upper_bound = math.inf if upper is None else upper
        return results


SolverFactory.register("boxcup", doc="Boxcup, in a process that stays warm")(Solver)

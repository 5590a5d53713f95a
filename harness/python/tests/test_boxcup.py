import signal
import subprocess
import sys
from pathlib import Path

import pyomo.environ as pyo
import pytest

import boxcup
import boxcup.pyomo
from boxcup import _server

INSTANCES = Path(__file__).parents[3] / "instances"


def test_solve_gives_the_point_and_a_bound(tmp_path, monkeypatch):
    boxcup.volume((0, 1), (0, 1), (0, 1))
    monkeypatch.chdir(tmp_path)
    Path("-m.pip").write_text("max x y st a: x + y <= 4 end")
    solution = boxcup.solve("-m.pip", proof="m.proof", time_limit=60)
    assert (solution.status, solution.proof) == ("optimal", "certified")
    assert solution.values == pytest.approx({"x": 2, "y": 2}, abs=1e-2)
    assert 4 <= solution.bound <= 4.00001
    assert Path("m.proof").exists()


def test_the_other_commands_give_their_rows():
    rows = boxcup.bound(INSTANCES / "dense.pip", relaxation=["hull", "worst"])
    assert [row["relaxation"] for row in rows] == ["hull", "worst"]
    assert rows[0]["bound"] >= rows[1]["bound"]
    # The hull of a product on the unit cube has the volume 5/24.
    assert "0.20833" in str(boxcup.volume((0, 1), (0, 1), "0:1"))
    assert boxcup.advise(INSTANCES / "dense.pip")


def test_a_refusal_costs_one_call():
    with pytest.raises(boxcup.BoxcupError, match="nowhere"):
        boxcup.solve("nowhere.pip")
    process = _server._server.process
    assert boxcup.solve(INSTANCES / "dense.pip").status == "optimal"
    assert _server._server.process is process


def crate():
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(3), bounds=(0, 5))
    model.girth = pyo.Constraint(expr=model.x[0] + 2 * model.x[1] + 4 * model.x[2] <= 6)
    model.size = pyo.Objective(expr=pyo.prod(model.x.values()), sense=pyo.maximize)
    return model


def test_pyomo_gets_the_point_and_the_bound():
    model = crate()
    results = pyo.SolverFactory("boxcup").solve(model)
    assert pyo.check_optimal_termination(results)
    assert [pyo.value(x) for x in model.x.values()] == pytest.approx([2, 1, 0.5], abs=1e-2)
    assert results.problem.lower_bound == pytest.approx(1)
    assert 1 <= results.problem.upper_bound <= 1.00001
    model.floor = pyo.Constraint(expr=model.size.expr >= 2)
    ending = pyo.SolverFactory("boxcup").solve(model).solver.termination_condition
    assert ending == pyo.TerminationCondition.infeasible


def test_under_ampl_the_bound_is_a_suffix():
    model = crate()
    model.bestbound = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    pyo.SolverFactory("asl:boxcup", executable=_server._launcher()).solve(
        model, options={"bestbound": 1}
    )
    assert 1 <= model.bestbound[model.size] <= 1.00001


def test_ctrl_c_returns_the_best_point(tmp_path):
    hard = tmp_path / "hard.pip"
    hard.write_text(_server.run(["generate", "--scenario=spin", "--variables=400", "--seed=1"]))
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.alarm(5)
    try:
        solution = boxcup.solve(hard)
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert solution.status == "interrupted"
    assert solution.bound < solution.objective
    assert boxcup.solve(INSTANCES / "dense.pip").status == "optimal"


def test_the_process_ends_with_a_caller_that_is_killed():
    program = (
        "import os, boxcup; boxcup.volume('0:1', '0:1', '0:1');"
        "print(boxcup._server._server.process.pid, flush=True); os.kill(os.getpid(), 9)"
    )
    # The server shares the caller's standard error, so this returns only once both have ended.
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=120)
    assert int(done.stdout) > 0
    assert done.returncode == -signal.SIGKILL

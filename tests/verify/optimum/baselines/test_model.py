import math
from pathlib import Path

import highspy
import pulp
import pytest

from atompivot import Graph, InputError
from atompivot_verify.instances.builders import clique, random_graph
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost
from atompivot_verify.optimum.baselines.model import write_model

pytestmark = pytest.mark.solver

GRAPHS = [Graph(0), Graph(1), Graph(2), clique(4), *(random_graph(8, 0.5, seed=s) for s in (0, 1))]


@pytest.mark.parametrize("ending", ["lp", "mps"])
@pytest.mark.parametrize("graph", GRAPHS)
def test_a_solver_reads_the_whole_program_back_to_the_optimum(tmp_path, graph, ending):
    path = tmp_path / f"model.{ending}"
    write_model(graph, path)
    solver = highspy.Highs()
    assert solver.readModel(str(path)) != highspy.HighsStatus.kError
    solver.run()
    assert solver.getNumRow() == 3 * math.comb(graph.n, 3)
    assert solver.getObjectiveValue() == pytest.approx(brute_force_cost(graph))
    assert list(tmp_path.iterdir()) == [path]


def test_a_write_that_fails_keeps_the_old_file(tmp_path, monkeypatch):
    def write_half(problem, name):
        Path(name).write_text("Minimize")
        raise OSError("No space left on device")

    monkeypatch.setattr(pulp.LpProblem, "writeLP", write_half)
    path = tmp_path / "model.lp"
    path.write_text("old")
    with pytest.raises(InputError, match="No space left"):
        write_model(clique(3), path)
    assert path.read_text() == "old"

"""Whether PuLP's solvers agree with brute force, also when they are stopped at random moments.

Run ``python tests/measure_solvers.py [TRIES [SOLVER ...]]`` under each major version of PuLP.
"""

import json
import random
import signal
import sys
import tempfile
import threading
import time
from collections import Counter
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import pulp

from atompivot import InputError
from atompivot.formats.pace import format_pace
from atompivot_verify.instances.builders import random_graph
from atompivot_verify.instances.small_graphs import graphs_up_to
from atompivot_verify.optimum.baselines.brute_force import brute_force_cost
from atompivot_verify.optimum.baselines.integer_program import integer_program_optimum
from stopped_command import running, wait_until

SOLVERS = ("HiGHS", "CBC", "GLPK_CMD", "SCIP_CMD")
# Rounding alone misses its optimum, so a solver that is believed too soon gives a wrong one.
HARD = random_graph(16, 0.5, seed=1)


def solved(solver, time_limit=None):
    result = integer_program_optimum(HARD, solver=solver, time_limit=time_limit)
    return result.status, result.lower_bound, result.cost


def ctrl_c(solver, stop_after):
    """The command, whose whole process group gets SIGINT. The clock starts with its child."""
    with tempfile.TemporaryDirectory() as name:
        Path(name, "g.gr").write_text(format_pace(HARD))
        with running(Path(name), f"optimum g.gr --solver {solver} --json") as run:
            wait_until(lambda: len(psutil.Process(run.process.pid).children()) > 1)
            with stop_after(lambda: run.send(signal.SIGINT, to_group=True)):
                run.process.wait()
            result = json.loads(run.printed)
    return result["status"], result["lower_bound"], result["cost"]


def signal_to_the_solver(solver, stop_after):
    """The function, whose solver alone gets SIGINT or SIGTERM. HiGHS has no process to send to."""

    def send():
        for child in psutil.Process().children(recursive=True):
            with suppress(psutil.Error):
                child.send_signal(random.choice((signal.SIGINT, signal.SIGTERM)))

    with stop_after(send):
        return solved(solver)


def time_limit(solver, stop_after):
    with stop_after(lambda: None) as seconds:
        return solved(solver, seconds)


def outcomes(way, solver, tries, best):
    """The first run is left alone. It tells the span from which the moments are drawn."""
    spans, counts = [], Counter(wrong=0)

    @contextmanager
    def stop_after(stop):
        seconds, start = random.uniform(0, spans[0]) if spans else 3600, time.monotonic()
        timer = threading.Timer(seconds, stop)
        timer.start()
        try:
            yield seconds
        finally:
            timer.cancel()
            spans.append(time.monotonic() - start)

    assert way(solver, stop_after) == ("optimal", best, best)
    for _ in range(tries):
        try:
            status, bound, cost = way(solver, stop_after)
        except InputError as error:
            counts["wrong" if "is above a cost" in str(error) else "failure named"] += 1
        else:
            is_right = bound <= best <= cost and (status != "optimal" or cost == best)
            counts[status if is_right else "wrong"] += 1
    return counts


def main(tries=100, *solvers):
    random.seed(0)
    graphs = [*graphs_up_to(6), *(random_graph(12, 0.5, seed=seed) for seed in range(20))]
    optima, best, wrong = list(map(brute_force_cost, graphs)), brute_force_cost(HARD), 0
    for solver in solvers or SOLVERS:
        results = (integer_program_optimum(graph, solver=solver) for graph in graphs)
        agreed = sum(r.lower_bound == r.cost == o for r, o in zip(results, optima, strict=True))
        print(f"PuLP {pulp.__version__}, {solver}: agrees on {agreed} of {len(graphs)} graphs")
        wrong += len(graphs) - agreed
        for way in (ctrl_c, time_limit, *[signal_to_the_solver] * (solver != "HiGHS")):
            counts = outcomes(way, solver, int(tries), best)
            print(f"  {way.__name__}: {dict(counts)}", flush=True)
            wrong += counts["wrong"]
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))

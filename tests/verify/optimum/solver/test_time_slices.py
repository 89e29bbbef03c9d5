import math

from atompivot_verify.optimum.solver.clock import Clock
from atompivot_verify.optimum.solver.proof import Bracket
from atompivot_verify.optimum.solver.time_slices import close_gaps


class HalfRunsOut(Clock):
    def share(self, share):
        return Clock(-math.inf, self.should_stop)


def test_a_problem_that_ran_out_of_its_share_is_taken_up_again():
    turns = []

    def improver(name):
        def improve(old, clock, report):
            turns.append(name)
            return old if clock.expired() else Bracket([], 2, 2, [])

        return improve

    closed, unsolved = Bracket([], 1, 1, []), Bracket([], 0, 5, [])
    clock = HalfRunsOut(math.inf, lambda: False)
    best = close_gaps([unsolved, closed, unsolved], [*map(improver, "abc")], clock, lambda *_: None)
    assert turns == ["a", "c", "a"]
    assert [outcome.gap for outcome in best] == [0, 0, 0]

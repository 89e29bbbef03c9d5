import operator

import numpy as np
import pytest

from atompivot import cluster
from atompivot_verify.claims.quantities.work.meter import Meter
from atompivot_verify.claims.quantities.work.metered_reference import MeteredReference
from atompivot_verify.claims.quantities.work.prices import UnpricedError
from atompivot_verify.claims.quantities.work.rewriting import METER, OPERATORS, metered_code
from atompivot_verify.instances import hostile

SIZE = 1000
SOURCE = """
import collections, copy, itertools
import numpy as np

def run(items, members, table, nested, numbers):
    {}
"""


def work_of(statement):
    meter = Meter()
    names = {METER: meter, OPERATORS: operator, "__name__": "atompivot.example"}
    exec(metered_code(SOURCE.format(statement), "<example>"), names)
    items = list(range(SIZE))
    names["run"](items, set(items), dict.fromkeys(items, 0), [set(items)], np.arange(SIZE))
    work = meter.collect()
    return work.steps + work.array_entries


@pytest.mark.parametrize(
    "statement",
    [
        *("for _ in items: pass", "[0 for _ in members]", "while items: items.pop()"),
        *("-1 in items", "items.index(999)", "items.pop(0)", "items.insert(0, 0)", "items[1:]"),
        *("del items[0]", "items[:1] = []", "items + []", "[0] * 1000", "[*items]", "{**table}"),
        *("_, *rest = items", "f'{items}'", "items == items == items", "sum(range(1000))"),
        *("members | {0}", "members ^ {0}", "members - {0}", "members.copy()", "min(members)"),
        *("{0}.difference(items)", "{0}.intersection(items)", "set().update(members)"),
        *("members.difference({0})", "{0} >= members", "0 in table.values()", "sorted(table)"),
        *("list(map(set, nested))", "max(nested, key=max)", "collections.Counter(items)"),
        *("next(filter(None, table.values()), 0)", "next(itertools.islice(items, 999, None))"),
        *("-1 in iter(items)", "all(iter(range(1, 1001)))", "max(reversed(items))"),
        *("sum(itertools.repeat(0, 1000))", "members &= members", "items += items"),
        *("numbers > 0", "numbers[:] = 0", "numbers[numbers]", "np.zeros(1000)", "~numbers"),
    ],
)
def test_work_on_every_element_is_charged(statement):
    assert work_of(statement) >= SIZE - 1


@pytest.mark.parametrize(
    "statement",
    [
        *("len(items)", "items[5]", "items.pop()", "items.append(0)", "items[0] += 1"),
        *("5 in members", "members.add(5)", "members & {0}", "{0} - members", "members |= {0}"),
        *("table[5] = 1", "del table[5]", "table.pop(5)", "table.keys() & {0}"),
        *("list(itertools.islice(members, 3))", "numbers.take([0])", "numbers[:3]"),
    ],
)
def test_work_on_a_few_elements_is_cheap(statement):
    assert work_of(statement) < 20


@pytest.mark.parametrize("statement", ["copy.deepcopy(nested)", "numbers @ numbers"])
def test_an_operation_without_a_price_is_refused(statement):
    with pytest.raises(UnpricedError, match="has no price"):
        work_of(statement)


def test_the_metered_reference_clusters_as_the_real_one_does():
    graph, reference = hostile.outsiders(6000, 0), MeteredReference()
    copy = reference.function("Graph")(graph.n, graph.edges())
    assert reference.function("cluster")(copy, seed=1).clusters == cluster(graph, seed=1).clusters
    work = reference.collect()
    assert min(work["early_exits"].steps, work["overlaps"].array_entries) > graph.m

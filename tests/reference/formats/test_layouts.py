"""Random weighted graphs in the layouts of ``test_conventions``, and in further ones.

Each is read as the same graph, or refused. Advice that offers one reading gives that graph, and
advice that offers several has it among them.
"""

import re
import shlex
from itertools import combinations

import pandas as pd
import pytest

from atompivot import InputError
from graph_files import named, read
from reference.formats import test_conventions as conventions


def triangle(case):
    """The half of a matrix that a tool keeps, with or without the diagonal."""
    matrix, is_lower = case.matrix().tolist(), case.random.random() < 0.5
    diagonal = case.random.randint(0, 1)
    return [
        [
            it if (v < u + diagonal if is_lower else v > u - diagonal) else None
            for v, it in enumerate(row)
        ]
        for u, row in enumerate(matrix)
    ]


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def filled_triangle(case):
    filler = case.random.choice(["", "-", "NA", 0] if case.attribute != "sign" else ["", "NA"])
    rows = [[filler if it is None else it for it in row] for row in triangle(case)]
    names = [f"s{name}" for name in case.names]
    case.pairs = [(f"s{u}", f"s{v}") for u, v in case.pairs]
    return pd.DataFrame(rows, names, names).to_csv(), "g.csv"


def phylip(case):
    rows = case.random.choice([triangle(case), case.matrix().tolist()])
    named_rows = (
        [name, *(it for it in row if it is not None)]
        for name, row in zip(case.names, rows, strict=True)
    )
    return f"  {len(rows)}\n" + lines(named_rows, case.random.choice([" ", "\t"])), "g.dist"


def counted(case):
    first = case.random.randint(0, 1)
    number = {name: i for i, name in enumerate(case.names, first)}
    case.pairs = [(number[u], number[v]) for u, v in case.pairs]
    return lines([(len(number), len(case.pairs)), *case.rows]), "g.txt"


def ucinet(case):
    head = f"dl n={len(case.names)}\n"
    if case.random.random() < 0.5:
        return f"{head}format=edgelist1\nlabels embedded:\ndata:\n{lines(case.rows)}", "g.dl"
    return f"{head}labels:\n{lines([case.names], ',')}data:\n{lines(case.matrix())}", "g.dl"


def neighbour_lists(case):
    case.pairs, case.scores, case.bound = case.edges or case.pairs, None, {}
    graph, joint = case.networkx(), case.random.choice([":", " pp"])
    rows = ((f"{u}{joint}", *graph[u]) for u in graph)
    return lines(rows), "g.lst" if joint == ":" else "g.sif"


def with_gaps(case):
    """Pairs with no value, as a dash."""
    if case.scores is None or case.attribute == "sign":
        return counted(case)
    unlisted = [it for it in combinations(case.names, 2) if not case.networkx().has_edge(*it)]
    gaps = [(*pair, "-") for pair in unlisted]
    return lines([("source", "target", case.attribute), *case.rows, *gaps], ","), "g.csv"


def advised_options(message, bound):
    """The keywords for each reading that a refusal offers. The user knows T, and its side."""
    for words in re.findall(r"(?:; give|, or) ((?:--|no ).*?) \(\d", message):
        options = {}
        for flag, value in re.findall(r"--([a-z-]+)(?: ((?!--|and )\S+))?", words):
            [value] = shlex.split(value) or [True]
            name = flag.removeprefix("no-").replace("-", "_")
            value = {"space": " ", "tab": "\t"}.get(value, False if flag == "no-header" else value)
            options[name] = value.split(",") if name in ("columns", "tables") else value
        options |= {"skip_lines": int(options["skip_lines"])} if "skip_lines" in options else {}
        if "no --" not in words and "T" not in options.values():
            yield bound | options


def as_text(names, edges):
    return set(map(str, names)), {frozenset(map(str, edge)) for edge in edges}


LAYOUTS = [filled_triangle, phylip, counted, ucinet, neighbour_lists, with_gaps]


@pytest.mark.parametrize("write", [*LAYOUTS, *conventions.WRITERS])
def test_a_file_is_the_same_graph_or_refused_and_advice_leads_to_no_other(write):
    read_at_once = 0
    for seed in range(60):
        case = conventions.random_case(f"layouts {write.__name__} {seed}")
        content, name, *_ = write(case)
        right, notes = as_text(case.names, case.edges), []
        try:
            readings = [read(content, name=name, notes=notes, **case.bound)]
            read_at_once += 1
        except InputError as error:
            offered = advised_options(str(error), case.bound)
            readings = [read(content, name=name, notes=notes, **it) for it in offered]
        # pandas' header 0,1 above numbers is, byte for byte, an edge. A note is all there can be.
        if readings and not any("give --header" in note for note in notes):
            assert right in [as_text(*named(it)) for it in readings], content
    assert read_at_once > 20

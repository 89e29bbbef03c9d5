"""The PACE 2021 graph format."""

from collections.abc import Iterable

from atompivot.errors import InputError
from atompivot.graph import Graph


def parse_pace(lines: Iterable[str], source: str) -> Graph:
    """The graph in ``lines``, with its vertices named 1 … n."""
    header: tuple[int, int] | None = None
    edges = []
    for number, line in enumerate(lines, 1):
        fields = line.split()
        if not fields or fields[0].startswith("c"):
            continue
        expected = ["p", "cep"] if header is None else []
        if fields[:-2] != expected or len(fields) < 2 or not "".join(fields[-2:]).isdecimal():
            shape = "p cep N M" if header is None else "u v"
            raise InputError(f"expected '{shape}'", source=source, line=number)
        u, v = map(int, fields[-2:])
        if header is None:
            header = u, v
        elif 1 <= u <= header[0] and 1 <= v <= header[0]:
            edges.append((u - 1, v - 1))
        else:
            raise InputError(f"a vertex is outside 1 … {header[0]}", source=source, line=number)
    if header is None or header[1] != len(edges):
        raise InputError("the header is missing or miscounts the edges", source=source)
    return Graph(header[0], edges, names=range(1, header[0] + 1))


def format_pace(graph: Graph, *, comments: Iterable[str] = ()) -> str:
    """``graph`` as a PACE file, in which vertex v is v + 1."""
    lines = [f"c {line}" for comment in comments for line in comment.splitlines()]
    lines.append(f"p cep {graph.n} {graph.m}")
    lines += (f"{u + 1} {v + 1}" for u, v in graph.edges())
    return "\n".join(lines) + "\n"

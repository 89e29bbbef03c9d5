"""The PACE 2021 graph format, and DIMACS, from which it descends."""

from bisect import bisect
from collections.abc import Iterable, Iterator

from atompivot.base.graph import Graph
from atompivot.formats.limits import require_size
from atompivot.formats.source import Pairs, Source
from atompivot.formats.text import Line, counted, shown

Fields = tuple[int, list[str]]


def parse_pace(lines: Iterable[Line], source: Source) -> Graph:
    """A header ``p cep N M``, then exactly M different edges ``u v`` on the vertices 1 … N."""
    rows = _fields(lines)
    header_line, n, m = _header(rows, source, "p cep N M")
    pairs = Pairs(source)
    for number, fields in rows:
        if len(fields) != 2:
            raise source.error(f"expected an edge 'u v', not {shown(' '.join(fields))}", number)
        u, v = source.vertex(fields[0], n, number), source.vertex(fields[1], n, number)
        if u == v:
            raise source.error(
                f"a PACE graph has no self-loops, but this is one at {u + 1}", number
            )
        if pairs.count == m:
            raise source.error(f"there are more edges than the header's {m:,}", number)
        pairs.add(u, v, number)
    if pairs.count != m:
        raise source.error(_miscount(m, pairs.count), header_line)
    return pairs.graph(range(1, n + 1), is_simple=True)


def parse_dimacs(lines: Iterable[Line], source: Source) -> Graph:
    """A header ``p edge N M``, then lines ``e u v`` or ``a u v``, with or without a weight."""
    rows = _fields(lines)
    header_line, n, m = _header(rows, source, "p edge N M")
    pairs, vertex_lines = Pairs(source), 0
    for number, (kind, *fields) in rows:
        if kind == "n":
            vertex_lines += 1
        elif kind in ("e", "a") and len(fields) in (2, 3):
            u, v = source.vertex(fields[0], n, number), source.vertex(fields[1], n, number)
            pairs.add(u, v, number, *fields[2:])
        else:
            raise source.error("expected an edge 'e u v'", number)
    # Published files list each edge once or both ways, and count either lines or edges.
    if pairs.count not in (m, 2 * m):
        raise source.error(_miscount(m, pairs.count), header_line)
    graph = pairs.graph(range(1, n + 1))
    if graph.m > m:
        raise source.error(_miscount(m, graph.m), header_line)
    if vertex_lines:
        source.note(f"ignored {counted(vertex_lines, 'vertex weight')}")
    return graph


def _fields(lines: Iterable[Line]) -> Iterator[Fields]:
    for number, text in lines:
        if (fields := text.split(None, 4)) and fields[0][0] != "c":
            yield number, fields


def _header(rows: Iterator[Fields], source: Source, shape: str) -> tuple[int, int, int]:
    number, fields = next(rows, (None, []))
    if number is None or len(fields) != 4 or fields[0] != "p":
        raise source.error(f"expected the header '{shape}', or another --format", number)
    n, m = (source.integer(field, number) for field in fields[2:])
    require_size(n, m, source=source.name, line=number)
    return number, n, m


def _miscount(promised: int, found: int) -> str:
    return f"the header promises {counted(promised, 'edge')}, but the file has {found:,}"


def format_pace(graph: Graph, *, comments: Iterable[str] = ()) -> str:
    """``graph`` as a PACE file, in which vertex v is v + 1."""
    lines = [f"c {line}" for comment in comments for line in comment.splitlines()]
    lines.append(f"p cep {graph.n} {graph.m}")
    # A row at a time, which is several times quicker than an edge at a time.
    numbers = [str(v + 1) for v in range(graph.n)]
    for u, number in enumerate(numbers):
        if later := graph.adjacent(u)[bisect(graph.adjacent(u), u) :]:
            lines.append(f"{number} " + f"\n{number} ".join([numbers[v] for v in later]))
    return "\n".join(lines) + "\n"


def format_dimacs(graph: Graph) -> str:
    edges = "".join(f"e {u + 1} {v + 1}\n" for u, v in graph.edges())
    return f"p edge {graph.n} {graph.m}\n{edges}"

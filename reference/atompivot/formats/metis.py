"""METIS graph files: a header, then each vertex's neighbours on a line."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from atompivot.base.graph import Graph
from atompivot.formats.limits import require_size
from atompivot.formats.source import Pairs, Source
from atompivot.formats.text import Line, counted
from atompivot.formats.weights import weight_value


@dataclass(frozen=True)
class _Header:
    line: int
    n: int
    m: int
    vertex_fields: int
    has_weights: bool


def parse_metis(lines: Iterable[Line], source: Source) -> Graph:
    """Vertices are named 1 … n, and each edge must be listed at both of its ends."""
    rows = (line for line in lines if not line[1].lstrip().startswith("%"))
    header = _header(rows, source)
    n, pairs = header.n, Pairs(source)
    unanswered: dict[int, int] = {}
    first_weight: dict[int, str] = {}
    # Editors drop the empty lines of the last vertices; the checks below catch any other loss.
    for u, (number, text) in enumerate(rows):
        if u >= n and text.strip():
            raise source.error(f"there are more lines than the header's {n:,} vertices", number)
        for v, weight in _neighbours(text, number, header, source):
            key = min(u, v) * n + max(u, v)
            if u < v and key not in unanswered:
                unanswered[key] = number
                pairs.add(u, v, number, weight)
                if weight is not None:
                    first_weight[key] = weight
            elif u <= v or unanswered.pop(key, None) is None:
                raise source.error(_unpaired(u, v), number)
            elif weight is not None and weight_value(weight) != weight_value(first_weight.pop(key)):
                cause = f"the METIS edge {u + 1}–{v + 1} has another weight at its other end"
                raise source.error(cause, number)
    for key, number in unanswered.items():
        raise source.error(_unpaired(*divmod(key, n)), number)
    if pairs.count != header.m:
        cause = f"the header promises {counted(header.m, 'edge')}, not {pairs.count:,}"
        raise source.error(cause, header.line)
    if header.vertex_fields:
        source.note("ignored the vertices' sizes and weights")
    return pairs.graph(range(1, n + 1))


def _header(rows: Iterator[Line], source: Source) -> _Header:
    number, text = next((line for line in rows if line[1].strip()), (1, ""))
    if not (found := re.fullmatch(r"(\S+)\s+(\S+)(?:\s+([01]{1,3})(?:\s+(\S+))?)?", text.strip())):
        raise source.error("expected the METIS header 'N M [fmt [ncon]]'", number)
    n, m, weights = (source.integer(found[i] or "1", number) for i in (1, 2, 4))
    require_size(n, m, source=source.name, line=number)
    has_size, has_vertex_weights, has_weights = map(int, (found[3] or "").zfill(3))
    # To METIS, ncon = 0 is the same as leaving it out.
    vertex_fields = has_size + has_vertex_weights * max(weights, 1)
    return _Header(number, n, m, vertex_fields, bool(has_weights))


def _neighbours(
    text: str, number: int, header: _Header, source: Source
) -> Iterator[tuple[int, str | None]]:
    fields = (found[0] for found in re.finditer(r"\S+", text))
    for _ in zip(range(header.vertex_fields), fields, strict=False):
        pass
    for field in fields:
        yield (
            source.vertex(field, header.n, number),
            next(fields, "") if header.has_weights else None,
        )


def _unpaired(u: int, v: int) -> str:
    return f"the METIS edge {u + 1}–{v + 1} must be listed once at each of two different ends"


def format_metis(graph: Graph) -> str:
    rows = (" ".join(str(v + 1) for v in graph.adjacent(u)) + "\n" for u in range(graph.n))
    return f"{graph.n} {graph.m}\n" + "".join(rows)

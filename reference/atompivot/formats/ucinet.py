"""UCINET's DL files, with one relation on one set of vertices."""

import re
from collections.abc import Iterable
from itertools import count, islice
from typing import NamedTuple

from atompivot.base.graph import Graph
from atompivot.formats import limits, matrices
from atompivot.formats.attributes import Edge, attributed_graph
from atompivot.formats.source import Source
from atompivot.formats.text import Line, held_whole, shown

Row = tuple[int, list[str]]

_WORD = re.compile(r'"([^"]*)"|([^\s,]+)')
_SETTING = re.compile(
    r"[\s,]*(?:dl\b|(?P<key>n|nm|format|diagonal)\b[\s=]*(?P<value>\w+)"
    r"|(?P<embedded>(?:(?:row|col|column)\s+)?labels[\s:=]*embedded:?)"
    r"|(?P<list>(?:(?:row|col|column|level|matrix)\s+)?labels)\s*:"
    r"(?P<labels>.*?)(?=\n(?:\w+\s+)?labels\b|\nformat\b|$))",
    re.IGNORECASE | re.DOTALL,
)
_MATRIX_LAYOUTS = ("fullmatrix", "lowerhalf", "upperhalf")
_SHORT = {"fm": "fullmatrix", "lh": "lowerhalf", "uh": "upperhalf", "el1": "edgelist1"}


class _Header(NamedTuple):
    """With ``is_embedded``, the data has labels in place of numbers, or beside a matrix."""

    n: int
    layout: str
    labels: list[str]
    is_embedded: bool
    has_diagonal: bool


def parse_dl(lines: Iterable[Line], source: Source) -> Graph:
    texts = held_whole(lines, source.name)
    end = next((i for i, (_, text) in enumerate(texts) if text.lower().endswith("data:")), None)
    if end is None:
        raise source.error("expected a line 'data:'")
    header = _header(texts[: end + 1], source)
    rows = [(number, _words(text)) for number, text in texts[end + 1 :]]
    read = _matrix if header.layout in _MATRIX_LAYOUTS else _lists
    return read(rows, header, source)


def _header(lines: list[Line], source: Source) -> _Header:
    line, _ = lines[0]
    above_data = "\n".join(text for _, text in lines)[: -len("data:")]
    settings, labels = _settings_and_labels(above_data.strip(), line, source)
    n = source.integer(settings.get("n", ""), line)
    limits.require_size(n, 0, source=source.name, line=line)
    if labels and not len(labels) == len(set(labels)) == n:
        raise source.error(f"expected {n:,} different labels", line)
    layout = settings.get("format", "fullmatrix")
    layout = _SHORT.get(layout, layout)
    is_one_list = layout in ("edgelist1", "nodelist1") and settings.get("nm", "1") == "1"
    if layout not in _MATRIX_LAYOUTS and not is_one_list:
        raise source.error(f"several matrices, or the format {shown(layout)}, are not read", line)
    return _Header(n, layout, labels, "embedded" in settings, settings.get("diagonal") != "absent")


def _settings_and_labels(text: str, line: int, source: Source) -> tuple[dict[str, str], list[str]]:
    settings, labels, start = dict[str, str](), list[str](), 0
    while start < len(text):
        if not (found := _SETTING.match(text, start)):
            raise source.error(f"this part of the header is not read: {shown(text[start:])}", line)
        if found["key"]:
            settings[found["key"].lower()] = found["value"].lower()
        elif found["embedded"]:
            settings["embedded"] = ""
        elif found["list"] and not found["list"].lower().startswith(("level", "matrix")):
            earlier, labels = labels, _words(found["labels"])
            if earlier not in ([], labels):
                raise source.error("the rows and the columns have different labels", line)
        start = found.end()
    return settings, labels


def _words(text: str) -> list[str]:
    return [quoted or bare for quoted, bare in _WORD.findall(text)]


def _lists(rows: list[Row], header: _Header, source: Source) -> Graph:
    """Each row is an edge with perhaps a weight, or else a vertex with its neighbours."""
    n, is_edge_list = header.n, header.layout == "edgelist1"
    place = {name: v for v, name in enumerate(header.labels)}
    edges: list[Edge] = []
    for number, row in rows:
        if (is_edge_list and len(row) not in (2, 3)) or not row:
            raise source.error("expected 'u v' or 'u v weight'", number)
        ends, weight = (row[:2], row[2:]) if is_edge_list else (row, [])
        if header.is_embedded:
            u, *others = (place.setdefault(end, len(place)) for end in ends)
        else:
            u, *others = (source.vertex(end, n, number) for end in ends)
        if len(place) > n:
            raise source.error(f"there are more vertices than the header's {n:,}", number)
        edges += ((number, u, v, {"weight": weight[0]} if weight else {}) for v in others)
    unused = (name for name in map(str, count(len(place) + 1)) if name not in place)
    names = [*place, *islice(unused, n - len(place))]
    return attributed_graph(dict(enumerate(names)), edges, source)


def _matrix(rows: list[Row], header: _Header, source: Source) -> Graph:
    """Line ends mean nothing here. Embedded labels are above the rows, and at their starts."""
    n = header.n
    has_lower, has_upper = header.layout != "upperhalf", header.layout != "lowerhalf"
    cells = [cell for _, row in rows for cell in row]
    size = n * (n - 1) // 2 * (has_lower + has_upper)
    size += n * header.has_diagonal + 2 * n * header.is_embedded
    if len(cells) != size:
        raise source.error(f"the header promises {size:,} cells, not {len(cells):,}")
    remaining = iter(cells)
    top = list(islice(remaining, n)) if header.is_embedded else []
    left, entries = [], []
    for u in range(n):
        if header.is_embedded:
            left.append(next(remaining))
        before = list(islice(remaining, u)) if has_lower else []
        own = next(remaining) if header.has_diagonal else ""
        after = list(islice(remaining, n - 1 - u)) if has_upper else []
        entries.append((None, [*before, own, *after]))
    values = matrices.values_of(entries, [0 if has_lower else u for u in range(n)], source)
    values, names = matrices.aligned(values, top, left or header.labels, source)
    return matrices.matrix_graph(values, names, source)

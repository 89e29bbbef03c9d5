"""UCINET's DL files, with one relation on one set of vertices."""

import re
from collections.abc import Iterable
from itertools import count, islice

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
_SHAPES = {"fullmatrix": (1, 1), "lowerhalf": (1, 0), "upperhalf": (0, 1)}
_SHORT = {"fm": "fullmatrix", "lh": "lowerhalf", "uh": "upperhalf", "el1": "edgelist1"}


def parse_dl(lines: Iterable[Line], source: Source) -> Graph:
    texts = held_whole(lines, source.name)
    end = next((i for i, (_, it) in enumerate(texts) if it.lower().endswith("data:")), None)
    if end is None:
        raise source.error("expected a line 'data:'")
    line = texts[0][0]
    settings, labels = _header(
        "\n".join(it for _, it in texts[: end + 1])[:-5].strip(), line, source
    )
    n, layout = source.integer(settings.get("n", ""), line), settings.get("format", "fullmatrix")
    limits.require_size(n, 0, source=source.name, line=line)
    if labels and not len(labels) == len(set(labels)) == n:
        raise source.error(f"expected {n:,} different labels", line)
    rows = [(number, _words(text)) for number, text in texts[end + 1 :]]
    if (layout := _SHORT.get(layout, layout)) in _SHAPES:
        return _matrix(rows, n, _SHAPES[layout], settings, labels, source)
    if layout not in ("edgelist1", "nodelist1") or settings.get("nm", "1") != "1":
        raise source.error(f"several matrices, or the format {shown(layout)}, are not read", line)
    is_embedded, edges = "embedded" in settings, list[Edge]()
    place = {name: v for v, name in enumerate(labels)}
    for number, row in rows:
        if (layout == "edgelist1" and len(row) not in (2, 3)) or not row:
            raise source.error("expected 'u v' or 'u v weight'", number)
        ends, weight = (row[:2], row[2:]) if layout == "edgelist1" else (row, [])
        u, *others = (
            place.setdefault(it, len(place)) if is_embedded else source.vertex(it, n, number)
            for it in ends
        )
        if len(place) > n:
            raise source.error(f"there are more vertices than the header's {n:,}", number)
        edges += ((number, u, v, {"weight": weight[0]} if weight else {}) for v in others)
    unused = (name for name in map(str, count(len(place) + 1)) if name not in place)
    return attributed_graph(
        dict(enumerate([*place, *islice(unused, n - len(place))])), edges, source
    )


def _header(text: str, line: int, source: Source) -> tuple[dict[str, str], list[str]]:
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


def _matrix(
    rows: list[Row],
    n: int,
    shape: tuple[int, int],
    settings: dict[str, str],
    labels: list[str],
    source: Source,
) -> Graph:
    """Line ends mean nothing here. Embedded labels are above the rows, and at their starts."""
    (has_lower, has_upper), is_embedded = shape, "embedded" in settings
    has_diagonal = settings.get("diagonal") != "absent"
    cells = [(number, cell) for number, row in rows for cell in row]
    size = n * (n - 1) // 2 * (has_lower + has_upper) + n * has_diagonal + 2 * n * is_embedded
    if len(cells) != size:
        raise source.error(f"the header promises {size:,} cells, not {len(cells):,}")
    remaining = (cell for _, cell in cells)
    top, left, entries = list(islice(remaining, n * is_embedded)), list[str](), []
    for u in range(n):
        left += islice(remaining, is_embedded)
        before, own = (
            list(islice(remaining, u * has_lower)),
            next(remaining) if has_diagonal else "",
        )
        entries.append((None, [*before, own, *islice(remaining, (n - 1 - u) * has_upper)]))
    values = matrices.values_of(entries, [0 if has_lower else u for u in range(n)], source)
    return matrices.matrix_graph(*matrices.aligned(values, top, left or labels, source), source)

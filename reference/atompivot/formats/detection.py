"""Which readers a file is put to: the one whose marks it shows, or else all that it could suit."""

import re
from collections.abc import Iterator
from pathlib import PurePath

from atompivot.formats import graph6
from atompivot.formats.counted_edges import counts_and_rows
from atompivot.formats.neighbour_lists import WITH_A_COLON
from atompivot.formats.source import Source
from atompivot.formats.text import Line

TABLE = "table"
SUFFIXES = {"gr": "pace", "dimacs": "dimacs", "mtx": "mtx", "metis": "metis", "g6": "graph6"}
SUFFIXES |= {"csv": "csv", "tsv": "tsv", "edges": "edgelist", "edgelist": "edgelist"}

_PROBLEM_LINE = re.compile(r"p\s+(?:(cep\b.*)|[a-z]+\s+\d+\s+\d+)")
# What a format's content starts with, once the comments are gone.
_OPENINGS = {
    "graphml": re.compile(r"((<!--.*?-->|<(?!!--)[?!][^>]*+>)\s*)*+<graphml\b", re.DOTALL),
    "gml": re.compile(r'(\w+[ \t]++("[^"]*+"|\S++)\s*+){0,9}graph\s*+\['),
    "pajek": re.compile(r"\*(vertices|network|description)\s", re.IGNORECASE),
    "dl": re.compile(r"dl[\s,]+(n[rcm]?|format)\b.*data:", re.IGNORECASE | re.DOTALL),
    # NetworkX's multi-line form: a name and a count, then neighbours with their attributes.
    "adjlist": re.compile(r"(\S++ 0\n)*+\S++ [0-9]++\n\S++ \{.*\}$", re.MULTILINE),
}
_FOREIGN = re.compile(
    r"<\?xml|<gexf|<!doctype|<html|\{\s*(\"|$)|\[\s*([\[{]|$)|(strict\s+)?(di)?graph\b[^{]*\{"
    r"|nodedef>|#nexus|#mega|leda\.graph|\(tlp\b|\*node\s+data|\*tie\s+data",
    re.IGNORECASE,
)
_NUMBERED_ROW_OF_A_MATRIX = re.compile(r"\d+:\s+\S*[^\d\s,;]\S*(\s+[-\d.]+){2,}")
_USUAL_INTERACTION = re.compile(r"[^\t]+\s(pp|pd|pr|rc|cr|gl|pm|mp)\s.+|\S+")


def suitable_formats(head: list[Line], source: Source, *, is_whole: bool) -> list[str]:
    """The formats that a file may have: by a mark in its ``head``, its suffix, or its shape."""
    reading = source.reading
    suffix = PurePath(re.sub(r"\.(gz|bz2|xz)$", "", (source.name or "").lower())).suffix[1:]
    if (reading.header, reading.columns, reading.tables) != (None,) * 3:
        return [TABLE]
    if (reading.delimiter, reading.comments) != (None,) * 2:
        return ["adjlist"] if suffix == "adjlist" else [*_counted(head), TABLE]
    texts = [stripped for _, text in head if (stripped := text.strip())]
    if not texts:
        raise source.error("the file is empty" if is_whole else "the file starts with no graph")
    if marked := _by_marks(texts):
        return [marked]
    if _FOREIGN.match(texts[0]) or suffix == "lgl" or _is_lgl(texts):
        raise source.error(
            "DOT, GDF, GEXF, HTML, JSON, LEDA, LGL, MEGA, NEXUS, TLP and VNA are not read; "
            "save the graph as GraphML or an edge list"
        )
    if SUFFIXES.get(suffix) in ("csv", "tsv", "edgelist"):
        return [*_counted(head), TABLE]
    if suffix in (*SUFFIXES, "adjlist"):
        return [SUFFIXES.get(suffix, suffix)]
    if graph6.looks_like_graph6(texts):
        return ["graph6"]
    formats = []
    if _could_be_metis(head, is_whole=is_whole, is_named_so=suffix == "graph"):
        formats.append("metis")
    is_like_sif = suffix == "sif" or all(map(_USUAL_INTERACTION.fullmatch, texts))
    if is_like_sif and any(len(text.split()) > 2 for text in texts):
        formats.append("sif")
    return [*formats, *_counted(head), TABLE]


def _by_marks(texts: list[str]) -> str | None:
    if re.match("%+matrixmarket", texts[0], re.IGNORECASE):
        return "mtx"
    if graph6.BANNER.match(texts[0]):
        return "graph6"
    content = [text for text in texts if text[0] not in "#%"]
    for format, pattern in _OPENINGS.items():
        if pattern.match("\n".join(content)):
            return format
    listing = [text for text in content if WITH_A_COLON.fullmatch(text)]
    is_matrix = all(map(_NUMBERED_ROW_OF_A_MATRIX.fullmatch, listing))
    if 2 * len(listing) > len(content) and not is_matrix:
        return "adjlist"
    content = [text for text in texts if not text.startswith("c")]
    for i, text in enumerate(content):
        if found := _PROBLEM_LINE.fullmatch(text):
            is_lettered = any(later[0] in "ean" for later in content[i + 1 : i + 2])
            return "dimacs" if is_lettered and not found[1] else "pace"
    return None


def _is_lgl(texts: list[str]) -> bool:
    """LGL has ``# vertex`` above its neighbours, which an edge list would take for a comment."""
    neighbours: set[str] = set()
    for words in (text.split(None, 2) for text in texts):
        if words[0] != "#":
            neighbours.add(words[0])
        elif len(words) != 2:
            return False
        elif words[1] in neighbours:
            return texts[0].startswith("# ")
    return False


def _counted(head: list[Line]) -> Iterator[str]:
    """The layouts that start with counts. With one edge below it, a row of two is an edge."""
    _, counts, rows = counts_and_rows(head)
    _, first = next(rows, (0, []))
    if first and len(counts) in (1, 2) and all(map(str.isdecimal, counts)):
        are_numbered = all(map(str.isdecimal, first[:2])) and len(first) in (2, 3)
        if are_numbered and (counts[1:] not in (["0"], ["1"]) or len(first) > 2):
            yield "counted"
    opening = next((text.strip() for _, text in head if text.strip()), "")
    if opening.isdecimal() and opening != "1":
        yield "phylip"


def _could_be_metis(head: list[Line], *, is_whole: bool, is_named_so: bool) -> bool:
    """Rows of two numbers are METIS only by name, or if each vertex has its line."""
    texts = [text for _, text in head if not text.lstrip().startswith("%")]
    rows = [text.split(None, 5) for text in texts if text.strip()]
    has_header = bool(rows) and 2 <= len(rows[0]) <= 4
    if not has_header or not all(re.fullmatch(r"[0-9\s]*", text) for text in texts):
        return False
    may_have_a_line_each = not is_whole or rows[0][0] == str(len(texts) - 1)
    return is_named_so or may_have_a_line_each or (len(rows) > 1 and set(map(len, rows)) != {2})

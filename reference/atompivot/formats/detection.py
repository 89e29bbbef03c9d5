"""Telling a graph file's format from its first lines and its name."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PurePath

from atompivot.base.errors import InputError
from atompivot.formats import graph6
from atompivot.formats.metis import parse_metis
from atompivot.formats.reading import Reading
from atompivot.formats.source import Source
from atompivot.formats.text import Line

_HEAD_LINES, _HEAD_CHARACTERS = 2_000, 2**20
_COMPRESSION = re.compile(r"\.(gz|bz2|xz)$")
SUFFIXES = {
    "gr": "pace",
    "dimacs": "dimacs",
    "mtx": "mtx",
    "metis": "metis",
    "g6": "graph6",
    "csv": "csv",
    "tsv": "tsv",
    "edges": "edgelist",
    "edgelist": "edgelist",
}
_PROBLEM_LINE = re.compile(r"p\s+(?:(cep\b.*)|[a-z]+\s+\d+\s+\d+)")
# What a format's content starts with, once the comments are gone.
_OPENINGS = {
    "graphml": re.compile(r"((<!--.*?-->|<(?!!--)[?!][^>]*+>)\s*)*+<graphml\b", re.DOTALL),
    "gml": re.compile(r'(\w+[ \t]++("[^"]*+"|\S++)\s*+){0,9}graph\s*+\['),
    "pajek": re.compile(r"(\*network.*+\s*+)?\*vertices\s", re.IGNORECASE),
    # NetworkX's multi-line form: a name and a count, then neighbours with their attributes.
    "adjlist": re.compile(r"(\S++ 0\n)*+\S++ [0-9]++\n\S++ \{.*\}$", re.MULTILINE),
}
_FOREIGN = re.compile(
    r"<\?xml|<gexf|<!doctype|<html|\{\s*(\"|$)|\[\s*([\[{]|$)|(strict\s+)?(di)?graph\b[^{]*\{",
    re.IGNORECASE,
)


def take_head(lines: Iterator[Line]) -> tuple[list[Line], bool]:
    """The first lines, and whether they are all."""
    head, characters = [], 0
    for line in lines:
        head.append(line)
        characters += len(line[1])
        if len(head) >= _HEAD_LINES or characters >= _HEAD_CHARACTERS:
            return head, False
    return head, True


def detect_format(head: list[Line], is_whole: bool, source: Source) -> str:
    """A signature in the content decides first, then the suffix, then the lines' shape."""
    reading = source.reading
    suffix = PurePath(_COMPRESSION.sub("", source.name.lower())).suffix[1:]
    if (reading.header, reading.columns, reading.tables) != (None,) * 3:
        return "edgelist"
    if (reading.delimiter, reading.comments) != (None,) * 2:
        return "adjlist" if suffix == "adjlist" else "edgelist"
    texts = [stripped for _, text in head if (stripped := text.strip())]
    if not texts:
        raise source.error("the file is empty" if is_whole else "the file starts with no graph")
    if signed := _by_signature(texts):
        return signed
    if _FOREIGN.match(texts[0]) or suffix == "lgl" or _is_lgl(texts):
        raise source.error(
            "DOT, GEXF, LGL, JSON and HTML are not read; save the graph as GraphML or an edge "
            "list (if this is an edge list, --format edgelist says so)"
        )
    if suffix in (*SUFFIXES, "adjlist"):
        return SUFFIXES.get(suffix, suffix)
    if graph6.looks_like_graph6(texts):
        return "graph6"
    return "metis" if _is_metis(head, is_whole, suffix == "graph", source) else "edgelist"


def _by_signature(texts: list[str]) -> str | None:
    if re.match("%+matrixmarket", texts[0], re.IGNORECASE):
        return "mtx"
    if graph6.BANNER.match(texts[0]):
        return "graph6"
    opening = "\n".join(text for text in texts if text[0] not in "#%")
    for format, pattern in _OPENINGS.items():
        if pattern.match(opening):
            return format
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


def _is_metis(head: list[Line], is_whole: bool, is_named_so: bool, source: Source) -> bool:
    texts = [text for _, text in head if not text.lstrip().startswith("%")]
    filled = [text for text in texts if text.strip()]
    if not filled or not all(re.fullmatch(r"[0-9\s]+", text) for text in filled):
        return False
    widths = [len(text.split(None, 5)) for text in filled]
    if not 2 <= widths[0] <= 4:
        return False
    is_ragged = 5 * widths.count(widths[0]) < 4 * len(widths)
    if not is_whole:
        return is_ragged or (is_named_so and len(set(widths)) > 1)
    has_a_line_each = filled[0].split()[0] == str(len(texts) - 1)
    if len(filled) == 1 and not has_a_line_each:
        return is_named_so
    if not _parses_as_metis(head, source):
        return is_ragged and (is_named_so or (has_a_line_each and len(texts) > 3))
    if set(widths) == {2} and not is_named_so:
        if not has_a_line_each:
            return False
        raise source.error("this is both an edge list and METIS; give --format edgelist or metis")
    return True


def _parses_as_metis(head: list[Line], source: Source) -> bool:
    try:
        parse_metis(head, replace(source, reading=Reading(threshold=0), on_note=lambda _: None))
    except InputError:
        return False
    return True

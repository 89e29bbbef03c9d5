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
_FOREIGN = re.compile(
    r"<\?xml|<graphml|<gexf|<!doctype|<html|\*vertices\s|graph\s*\[|\{\s*(\"|$)|\[\s*([\[{]|$)"
    r"|(strict\s+)?(di)?graph\b[^{]*\{",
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
    if (reading.delimiter, reading.header, reading.columns, reading.comments) != (None,) * 4:
        return "edgelist"
    texts = [stripped for _, text in head if (stripped := text.strip())]
    if not texts:
        raise source.error("the file is empty" if is_whole else "the file starts with no graph")
    if signed := _by_signature(texts):
        return signed
    if _FOREIGN.match(texts[0]):
        raise source.error(
            "GraphML, GML, DOT, Pajek, JSON and HTML are not read; save an edge list, "
            "or give --format edgelist if this is one"
        )
    suffix = PurePath(_COMPRESSION.sub("", source.name.lower())).suffix[1:]
    if suffix in SUFFIXES:
        return SUFFIXES[suffix]
    if all(graph6.ALPHABET.fullmatch(text.removeprefix(":")) for text in texts):
        return "graph6"
    return "metis" if _is_metis(head, is_whole, suffix == "graph", source) else "edgelist"


def _by_signature(texts: list[str]) -> str | None:
    if re.match("%+matrixmarket", texts[0], re.IGNORECASE):
        return "mtx"
    if texts[0].startswith((graph6.BANNER, ">>sparse6<<", ">>digraph6<<")):
        return "graph6"
    content = [text for text in texts if not text.startswith("c")]
    for i, text in enumerate(content):
        if found := _PROBLEM_LINE.fullmatch(text):
            is_lettered = any(later[0] in "ean" for later in content[i + 1 : i + 2])
            return "dimacs" if is_lettered and not found[1] else "pace"
    return None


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

"""An edge list's text as rows of cells, without comments and empty rows."""

import re
from collections.abc import Iterator
from itertools import chain, dropwhile

from atompivot.formats import cells
from atompivot.formats.cells import BLANKS
from atompivot.formats.detection import take_head
from atompivot.formats.edge_list.headings import named_ends, names_weight
from atompivot.formats.limits import MAX_ROW_LENGTH
from atompivot.formats.source import Source
from atompivot.formats.text import Line

Row = tuple[int, list[str]]

_ATTRIBUTES = re.compile(r"[\s,;|]\"?\{(|'.{0,2000})\}\"?\s*$")
_ATTRIBUTE = re.compile(r"'([^']*)': (?:np\.\w+\()?'?([^,')]*)")
_BLANKS_AND_DECIMAL_COMMA = re.compile(r"[^\s,]+ +[^\s,]+ +[-+]?\d+(,\d+)?")


class Rows:
    """Iterates once. ``marked`` then has the comments that could as well be edges."""

    def __init__(self, lines: Iterator[Line], source: Source) -> None:
        self._source = source
        self._marks = tuple("#%" if source.reading.comments is None else source.reading.comments)
        head, _ = take_head(lines)
        head = list(dropwhile(lambda line: not line[1].strip(), head))
        declared = cells.declared_delimiter(head[0][1]) if head else None
        head = head[1:] if declared else head
        texts = [_ATTRIBUTES.sub("", text[:MAX_ROW_LENGTH]) for _, text in head]
        texts = [t for t in texts if t.strip() and not t.lstrip().startswith(self._marks)]
        self.delimiter = source.reading.delimiter or declared or _delimiter(texts, source)
        self._lines = cells.whole_rows(chain(head, lines), self.delimiter, source.name)
        self.marked: dict[int, Row] = {}
        self.ignored_attributes = False

    def __iter__(self) -> Iterator[Row]:
        delimiter, marks = self.delimiter, self._marks
        for number, text in self._lines:
            if text.lstrip().startswith(marks):
                self._consider(number, text.strip())
                continue
            weight = []
            if "}" in text and (attributes := _ATTRIBUTES.search(text)):
                text, weight = text[: attributes.start()], self._weight(attributes[1])
            if (row := cells.split_cells(text, delimiter)) is None:
                raise self._source.error("a quote is not closed at the end of its cell", number)
            if len(row) > 2 and delimiter == BLANKS:
                ends = (i for i in range(2, len(row)) if row[i].startswith(marks))
                del row[next(ends, len(row)) :]
            if any(row):
                yield number, row + weight

    def _consider(self, number: int, text: str) -> None:
        """Keep the first comment of each width whose mark is attached to a word, like #tag."""
        if self._source.reading.comments is None and text[1:2].isalnum():
            row = cells.split_cells(text, self.delimiter) or []
            if len(row) <= 64 and not named_ends(row):
                self.marked.setdefault(len(row), (number, row))

    def _weight(self, attributes: str) -> list[str]:
        """The weight among the attributes that NetworkX writes after an edge, if any."""
        found = dict(_ATTRIBUTE.findall(attributes))
        keys = ["weight"] if "weight" in found else list(filter(names_weight, found))[:1]
        self.ignored_attributes |= len(found) > len(keys)
        return [found[key] for key in keys]


def _delimiter(texts: list[str], source: Source) -> str:
    if source.reading.format == "tsv":
        return "\t"
    likely = cells.likely_delimiter(texts)
    for delimiter in (likely, *cells.DELIMITERS):
        if any(named_ends(cells.split_cells(text, delimiter) or []) for text in texts[:20]):
            return BLANKS if delimiter == "\t" and _is_aligned(texts) else delimiter
    if source.reading.format == "csv":
        return "," if likely in (BLANKS, "\t") else likely
    if likely == "," and all(_BLANKS_AND_DECIMAL_COMMA.fullmatch(t.strip()) for t in texts[-20:]):
        raise source.error("blanks or commas may part the columns; give --delimiter space or ,")
    if likely == ";" and all(re.search(r"[^\d\s],\S|,[^\d\s]", text) for text in texts):
        raise source.error("semicolons or commas may part the columns; give --delimiter ';' or ,")
    return BLANKS if likely == "\t" and _is_aligned(texts) else likely


def _is_aligned(texts: list[str]) -> bool:
    """Whether tabs are only blanks here: mixed with spaces, or repeated to line columns up."""
    rows = [text.partition(" #")[0] for text in texts]
    width = len(rows[-1].split())
    table = list(dropwhile(lambda row: "\t" not in row and len(row.split()) != width, rows))
    has_spaced_name = any("\t" in row and re.search(r"\S +\S", row) for row in table)
    is_even = all(len(row.split()) == width for row in table)
    return is_even and not has_spaced_name and len({row.count("\t") for row in table}) > 1

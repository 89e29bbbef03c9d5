"""A table's text as rows of cells, without comments and empty rows."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile, takewhile

from atompivot.formats import cells
from atompivot.formats.attributes import split_attributes, weight_attribute
from atompivot.formats.cells import BLANKS
from atompivot.formats.fields import Field
from atompivot.formats.headings import named_ends
from atompivot.formats.limits import MAX_ROW_LENGTH
from atompivot.formats.source import Source
from atompivot.formats.tables.delimiter import choose_delimiter
from atompivot.formats.text import Line, shown, take_head
from atompivot.formats.weights import weight_value

Row = tuple[int, list[str]]

_SAMPLE_ROWS, _SAMPLE_CELLS = 1_000, 100_000
_QUOTED = re.compile(r'"(?:[^"]|"")*+"')


class Rows:
    """A table, as a ``sample`` of its first rows and an iterator over the ``rest``.

    ``preamble`` has the comments above the first row. ``marked`` has the comments so far that
    could as well be edges, by their width. If ``attribute`` is set, each row ends in its value.
    """

    def __init__(
        self, lines: Iterator[Line], source: Source, longest: int = MAX_ROW_LENGTH
    ) -> None:
        self._source, reading = source, source.reading
        self._marks = tuple("#%" if reading.comments is None else reading.comments)
        head = list(dropwhile(lambda line: not line[1].strip(), take_head(lines)[0]))
        declared = cells.declared_delimiter(head[0][1]) if head else None
        head = head[1:] if declared else head
        written = [(number, text[:longest]) for number, text in head if text.strip()]
        self.preamble = list(takewhile(lambda line: self._is_comment(line[1]), written))
        parts = [split_attributes(text) for _, text in written if not self._is_comment(text)]
        texts = [text for text, _ in parts if text.strip()]
        self.delimiter = reading.delimiter or declared or choose_delimiter(texts, source)
        self.is_delimited = self.delimiter != BLANKS
        self.is_from_r = self._quotes_all_text(texts)
        attributes = [found for _, found in parts if found]
        are_ends_alone = reading.weight is None and len(reading.columns or ()) == 2
        self._may_drop = reading.weight == "" or are_ends_alone
        is_attributed = attributes and not self._may_drop
        self.attribute = weight_attribute(attributes, source) if is_attributed else None
        self.marked: dict[int, Row] = {}
        whole = cells.whole_rows(chain(head, lines), self.delimiter, source.name, longest)
        self.rest = self._rows(whole)
        self.sample, self.is_whole = _sample(self.rest)

    def _is_comment(self, text: str) -> bool:
        return text.lstrip().startswith(self._marks)

    def _quotes_all_text(self, texts: list[str]) -> bool:
        """Whether all text is in quotes, as R writes it. A bare NA is then no name."""
        if not any('"' in text for text in texts):
            return False
        bare = (_QUOTED.sub("", text).replace(self.delimiter, " ").split() for text in texts)
        if not all(word == "NA" or weight_value(word) is not None for word in chain(*bare)):
            return False
        return any(re.fullmatch(r'"\w*"', cell) for text in texts for cell in _QUOTED.findall(text))

    def _rows(self, lines: Iterable[Line]) -> Iterator[Row]:
        delimiter, marks = self.delimiter, self._marks
        for number, text in lines:
            if text.lstrip().startswith(marks):
                self._consider(number, text.strip())
                continue
            weight: list[str] = []
            if "}" in text:
                text, attributes = split_attributes(text)
                weight = [] if attributes is None else self._weight(attributes, number)
            if (row := cells.split_cells(text, delimiter)) is None:
                raise self._source.error("a quote is not closed at the end of its cell", number)
            if self.is_from_r and "NA" in row:
                bare = cells.split_cells(_QUOTED.sub("x", text), delimiter) or row
                row = ["" if word == "NA" else cell for cell, word in zip(row, bare, strict=False)]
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

    def _weight(self, attributes: dict[str, str], number: int) -> list[str]:
        if self.attribute is not None:
            return [attributes.get(self.attribute, "")]
        if self._may_drop:
            return []
        for key, value in attributes.items():
            if (field := Field.of(key, [value])).could_decide and field.numbers != {1}:
                cause = f"the attribute {shown(key)} holds a weight, unlike in the first rows"
                raise self._source.error(cause, number, {"weight": ""})
        return []


def _sample(rows: Iterator[Row]) -> tuple[list[Row], bool]:
    """The first rows, and whether they are all."""
    sample, size = [], 0
    for row in rows:
        sample.append(row)
        if len(sample) >= _SAMPLE_ROWS or (size := size + len(row[1])) > _SAMPLE_CELLS:
            return sample, False
    return sample, True


def filled(row: Iterable[str]) -> list[str]:
    return [cell for cell in row if cell]


def cell(row: list[str], column: int) -> str:
    """The cell in ``column``, which is empty if the row ends before it."""
    return row[column] if column < len(row) else ""


def is_number(text: str) -> bool:
    """Whether ``text`` is a number as plainly written, which ``1e5`` or ``true`` is not."""
    return re.fullmatch(r"[-+]?[0-9]+([.,][0-9]+)?", text) is not None

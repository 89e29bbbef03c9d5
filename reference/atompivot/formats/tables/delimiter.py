"""What parts a table's columns. Where two characters could, the user is asked."""

import re
from itertools import dropwhile

from atompivot.formats import cells
from atompivot.formats.cells import BLANKS, DELIMITERS
from atompivot.formats.headings import named_ends
from atompivot.formats.source import Source
from atompivot.formats.weights import weight_value

_BLANKS_AND_DECIMAL_COMMA = re.compile(r"[^\s,]+ +[^\s,]+ +[-+]?\d+(,\d+)?")
_COMMA_BESIDE_A_WORD = re.compile(r"[^\d\s],\S|,[^\d\s]")


def choose_delimiter(texts: list[str], source: Source) -> str:
    """Decide from the first lines: by the format, by a header's words, or by what splits most."""
    if source.reading.format == "tsv":
        return "\t"
    likely = cells.likely_delimiter(texts)
    for delimiter in (likely, *DELIMITERS):
        if any(named_ends(cells.split_cells(text, delimiter) or []) for text in texts[:20]):
            return _unless_aligned(delimiter, texts)
    if source.reading.format == "csv":
        return "," if likely in (BLANKS, "\t") else likely
    if rival := _rival(likely, texts):
        ideas = ({"delimiter": mark} for mark in (rival, likely))
        raise source.error("the columns can be parted in two ways", None, *ideas)
    return _unless_aligned(likely, texts)


def _rival(likely: str, texts: list[str]) -> str | None:
    """A delimiter under which ``likely`` would be a part of the names or of the numbers."""
    if likely in (BLANKS, "\t"):
        return None
    if likely == "," and all(_BLANKS_AND_DECIMAL_COMMA.fullmatch(t.strip()) for t in texts[-20:]):
        return BLANKS
    if likely == ";" and all(map(_COMMA_BESIDE_A_WORD.search, texts)):
        return ","
    others = (other for other in (BLANKS, *DELIMITERS) if other != likely)
    return next((other for other in others if _parts_compound_names(other, likely, texts)), None)


def _parts_compound_names(outer: str, inner: str, texts: list[str]) -> bool:
    """Whether ``outer`` gives two names that both have ``inner`` in them, as in ``a|1 b|2``."""
    rows = [cells.split_cells(text, outer) or [] for text in texts[len(texts) // 3 :]]
    if not all(
        len(row) > 1 and all(inner in name.strip(inner) for name in row[:2]) for row in rows
    ):
        return False
    # A weighted edge such as "1,Ann Lee,0.9" has that shape too, but its halves never recur.
    recurs = not {row[0] for row in rows}.isdisjoint(row[1] for row in rows)
    return recurs or any(weight_value(row[-1].rpartition(inner)[2]) is None for row in rows)


def _unless_aligned(delimiter: str, texts: list[str]) -> str:
    """Tabs are only blanks if they are mixed with spaces, or repeated to line columns up."""
    if delimiter != "\t":
        return delimiter
    rows = [text.partition(" #")[0] for text in texts]
    width = len(rows[-1].split())
    table = list(dropwhile(lambda row: "\t" not in row and len(row.split()) != width, rows))
    has_spaced_name = any("\t" in row and re.search(r"\S +\S", row) for row in table)
    is_even = all(len(row.split()) == width for row in table)
    is_aligned = is_even and not has_spaced_name and len({row.count("\t") for row in table}) > 1
    return BLANKS if is_aligned else delimiter

"""Rows of cells, as spreadsheets and scripts write them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from atompivot.base.errors import InputError
from atompivot.formats.advice import RefusalError
from atompivot.formats.limits import MAX_ROW_LENGTH
from atompivot.formats.text import Line, split_names

BLANKS = " "
DELIMITERS = ("\t", ";", ",", "|")
_MOST_LINES_IN_A_ROW = 200


def split_cells(text: str, delimiter: str) -> list[str] | None:
    """The cells of a row, trimmed unless quoted; None if a quote is left open."""
    if delimiter == BLANKS:
        try:
            return split_names(text)
        except InputError:
            return None
    if '"' not in text:
        return [cell.strip() for cell in text.split(delimiter)]
    found = _cell_pattern(delimiter).findall(text + delimiter)
    if any(bare.lstrip().startswith('"') for _, bare in found):
        return None
    return [bare.strip() or quoted.replace('""', '"') for quoted, bare in found]


@cache
def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    # The csv module cannot trim a bare cell and yet keep the blanks of a quoted one.
    end = re.escape(delimiter)
    return re.compile(rf'(?: *+"((?:[^"]|"")*+)" *+|([^{end}]*+)){end}')


def whole_rows(
    lines: Iterable[Line], delimiter: str, source: str | None, longest: int = MAX_ROW_LENGTH
) -> Iterator[Line]:
    """``lines``, with those joined that a quoted cell runs across."""
    remaining = iter(lines)
    for number, text in remaining:
        while len(text) <= MAX_ROW_LENGTH and '"' in text and _ends_in_quote(text, delimiter):
            following = next(remaining, None)
            if following is None or following[0] - number >= _MOST_LINES_IN_A_ROW:
                break
            text += "\n" + following[1]
        if len(text) > longest:
            cause = f"the row is longer than the limit of {longest:,} characters"
            cause += "; is a quote left open?" if "\n" in text else ""
            raise RefusalError(cause, {"format": "matrix"}, source=source, line=number)
        yield number, text


def _ends_in_quote(text: str, delimiter: str) -> bool:
    is_comment = text.startswith(("#", "%"))
    return text.count('"') % 2 == 1 and not is_comment and split_cells(text, delimiter) is None


def declared_delimiter(text: str) -> str | None:
    """The delimiter of a line such as Excel's ``sep=;``."""
    found = re.fullmatch(r'"?sep=([^"])"?[\s,;]*', text, re.IGNORECASE)
    return found[1] if found else None


def likely_delimiter(texts: Sequence[str]) -> str:
    """The first of ``DELIMITERS`` that splits the most rows, if it splits half of them."""
    # The first rows may be a title, with punctuation of its own.
    body = texts[len(texts) // 3 :]
    counts = {mark: sum(_splits(text, mark) for text in body) for mark in DELIMITERS}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] and 2 * counts[best] >= len(body) else BLANKS


def _splits(text: str, delimiter: str) -> bool:
    # A delimiter inside quotes or brackets, as in "Doe, J" or (0,1), belongs to a name.
    return delimiter in re.sub(r'"[^"]*+"|\([^()]*+\)', "x", text).strip(" ").rstrip("\t")

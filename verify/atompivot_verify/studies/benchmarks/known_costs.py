"""Tables of known costs: a header, then an instance's name and its costs on each row."""

import os
import re
from collections.abc import Callable
from typing import NamedTuple

from atompivot import InputError
from atompivot.formats.cells import declared_delimiter, likely_delimiter, split_cells, whole_rows
from atompivot.formats.text import numbered_lines, source_name

Row = tuple[int, list[str]]

_NAME_HEADINGS = ("instance", "name", "graph", "file")
_PLAIN = re.compile(r"\+?([0-9]{1,18})(?:[.,]0+)?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:[,.'’\s][0-9]{3}){1,5}")
# The mark in these may as well start decimals as separate thousands.
_IN_DOUBT = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{3}|,000)")


class KnownBounds(NamedTuple):
    """A lower and an upper bound on an optimum."""

    lower: int
    upper: int


def read_known_costs(
    path: str | os.PathLike[str], column: str | None, on_note: Callable[[str], None]
) -> dict[str, int]:
    """The cost of each instance in ``column``, by default the first after the names.

    A row whose cost is empty is left out.
    """
    return _column(_rows_from_header(path, on_note), column, source_name(path), on_note)


def read_known_bounds(
    path: str | os.PathLike[str], on_note: Callable[[str], None]
) -> dict[str, KnownBounds]:
    """Bounds on each optimum: the columns ``lower`` and ``upper``, or else one cost as both."""
    source = source_name(path)
    rows = _rows_from_header(path, on_note)
    _, header = rows[0]
    if not {"lower", "upper"} <= {heading.casefold() for heading in header}:
        costs = _column(rows, None, source, on_note)
        return {name: KnownBounds(cost, cost) for name, cost in costs.items()}
    lower, upper = (_column(rows, side, source, on_note) for side in ("lower", "upper"))
    for name in lower | upper:
        if name not in lower or name not in upper or lower[name] > upper[name]:
            raise InputError(f"{name!r} needs two bounds, with lower ≤ upper", source=source)
    return {name: KnownBounds(lower[name], upper[name]) for name in lower}


def _column(
    table: list[Row], column: str | None, source: str, on_note: Callable[[str], None]
) -> dict[str, int]:
    (_, header), *rows = table
    headings = [heading.casefold() for heading in header]
    name_at = next((headings.index(word) for word in _NAME_HEADINGS if word in headings), 0)
    offered = [heading for heading in headings[name_at + 1 :] + headings[:name_at] if heading]
    wanted = offered[0] if column is None else column.casefold()
    if wanted not in offered:
        raise InputError(f"no column {column!r} among {', '.join(offered)}", source=source)
    if column is None and len(offered) > 1:
        on_note(f"{source}: taking the costs from the column {wanted!r}")
    cost_at = headings.index(wanted)
    costs: dict[str, int] = {}
    for number, cells in rows:
        if any(cells[len(header) :]):
            raise InputError("the row has more cells than the header", source=source, line=number)
        cells += [""] * len(header)
        name, cost = cells[name_at], cells[cost_at]
        if cost and (not name or name in costs):
            cause = f"{name!r} is listed twice" if name else "the cost has no instance"
            raise InputError(cause, source=source, line=number)
        if cost:
            costs[name] = _cost(cost, source, number)
    return costs


def _rows_from_header(path: str | os.PathLike[str], on_note: Callable[[str], None]) -> list[Row]:
    source = source_name(path)
    lines = [line for line in numbered_lines(path, on_note=on_note) if line[1].strip()]
    declared = declared_delimiter(lines[0][1]) if lines else None
    lines = [line for line in lines[bool(declared) :] if not line[1].startswith("#")]
    delimiter = declared or likely_delimiter([text for _, text in lines])
    rows: list[Row] = []
    for number, text in whole_rows(lines, delimiter, source):
        if (cells := split_cells(text, delimiter)) is None:
            raise InputError("a quote is not closed", source=source, line=number)
        if any(cells):
            rows.append((number, cells))
    # The header is the first row to name the instances, or else the first with two words.
    named = [i for i, (_, cells) in enumerate(rows) if cells[0].casefold() in _NAME_HEADINGS]
    for i in [*named, *range(len(rows))]:
        filled = [cell for cell in rows[i][1] if cell]
        if len(filled) < 2:
            continue
        if any(map(_PLAIN.fullmatch, filled)):
            break
        return rows[i:]
    raise InputError("expected a header such as 'instance,optimum'", source=source)


def _cost(text: str, source: str, number: int) -> int:
    if not _IN_DOUBT.fullmatch(text):
        if found := _PLAIN.fullmatch(text):
            return int(found[1])
        if _GROUPED.fullmatch(text):
            return int(re.sub("[^0-9]", "", text))
    cause = f"the cost {text!r} is not clearly a whole number; write it with digits only"
    raise InputError(cause, source=source, line=number)

"""Which columns of an edge list hold the ends and the weight."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from atompivot.formats.edge_list import headings
from atompivot.formats.edge_list.header import holds_weights
from atompivot.formats.edge_list.rows import Row
from atompivot.formats.source import ASK_FOR_THRESHOLD, Source, shown

_ASK_FOR_COLUMNS = "give --columns U,V for the ends alone, or U,V,W with the weight"


@dataclass(frozen=True)
class Columns:
    """Positions from 0. Only the ``expected`` ones may be filled, or any if that is None."""

    first: int
    second: int
    weight: int | None
    expected: frozenset[int] | None


def choose_columns(header: Row | None, rows: Sequence[Row], source: Source) -> Columns:
    """Decide from the header and the first edges. No column is left out without a word."""
    titles = header[1] if header else []
    if source.reading.columns is not None:
        return _as_asked(source.reading.columns, titles, source)
    if not rows:
        return Columns(0, 1, None, frozenset((0, 1)))
    line = (header or rows[0])[0]
    used = _used_columns(titles, rows)
    named = headings.named_ends(titles)
    if named and used[-1] >= len(titles):
        raise source.error(f"the rows are wider than the header; {_ASK_FOR_COLUMNS}", line)
    title = dict(enumerate(titles))
    numbering = [i for i in used if i in title and _is_numbering(title[i], named is not None)]
    numbering = [i for i in numbering if i < 2 or title[i]] if len(used) > 2 else []
    free = [i for i in used if i not in numbering]
    plain = [i for i in free if not headings.names_weight(title.get(i, ""))]
    first, second = named or (plain if len(plain) >= 2 else used)[:2]
    extra = [i for i in free if i not in (first, second)]

    def label(i: int) -> str:
        return f"column {i + 1}" + (f" ({shown(title[i])})" if title.get(i) else "")

    weights = [i for i in extra if headings.names_weight(title.get(i, ""))]
    weights = weights or [i for i in extra if holds_weights(i, (row for _, row in rows))]
    ignored = [i for i in extra if i not in weights]
    if len(weights) > 1 or (ignored and not named):
        cause = f"there are {len(used)} columns, and their roles are not clear"
        raise source.error(f"{cause}; {_ASK_FOR_COLUMNS} (and --threshold)", line)
    if weights and source.reading.threshold is None:
        ignore = f"or --columns {first + 1},{second + 1} to ignore it"
        raise source.error(
            f"{label(weights[0])} holds weights; {ASK_FOR_THRESHOLD}, {ignore}", line
        )
    if left_out := sorted({*ignored, *numbering} - {first, second}):
        source.note(f"ignored {', '.join(map(label, left_out))}")
    return Columns(first, second, weights[0] if weights else None, frozenset(used))


def _is_numbering(heading: str, are_ends_named: bool) -> bool:
    return headings.names_row_number(heading) or (
        are_ends_named and headings.names_edge_id(heading)
    )


def _used_columns(titles: Sequence[str], rows: Sequence[Row]) -> list[int]:
    """The columns that have a heading, or that at least half of the rows fill; two at least."""
    fills = Counter(i for _, row in rows for i, cell in enumerate(row) if cell)
    used = {i for i, count in fills.items() if 2 * count >= len(rows)}
    if len(titles) <= max(len(row) for _, row in rows):
        used |= {i for i, title in enumerate(titles) if title and (fills[i] or i < 2)}
    if named := headings.named_ends(titles):
        used |= {*named, *(i for i, t in enumerate(titles) if t and not headings.names_weight(t))}
    start = min(used, default=0)
    return sorted(used) if len(used) >= 2 else [start, start + 1]


def _as_asked(asked: Sequence[str | int], titles: Sequence[str], source: Source) -> Columns:
    folded = [title.casefold() for title in titles]
    positions = []
    for column in (str(column).strip() for column in asked):
        if column.isdecimal() and len(column) < 6 and int(column) >= 1:
            positions.append(int(column) - 1)
        elif column.casefold() in folded:
            positions.append(folded.index(column.casefold()))
        else:
            raise source.error(f"--columns: {shown(column)} is neither a heading nor 1, 2, …")
    if len(set(positions)) < len(positions):
        raise source.error("--columns names one column twice")
    if len(positions) == 2 and source.reading.threshold is not None:
        raise source.error("--threshold needs the weight as the third of --columns")
    return Columns(positions[0], positions[1], positions[2] if positions[2:] else None, None)

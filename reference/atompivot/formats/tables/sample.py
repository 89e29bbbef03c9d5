"""The headings and the first rows of an edge list, seen column by column."""

from collections import Counter
from collections.abc import Sequence

from atompivot.base.errors import InputError
from atompivot.formats import headings
from atompivot.formats.fields import Field
from atompivot.formats.source import Source
from atompivot.formats.tables.rows import Row, cell, is_number
from atompivot.formats.text import shown

ASK_FOR_COLUMNS = "give --columns U,V for the ends alone, or U,V,W with the weight"

_MOST_LOOKED_AT = 10


class Sample:
    """``titles`` is empty if there is no header. Columns count from 0."""

    def __init__(
        self, header: Row | None, rows: Sequence[Row], is_from_r: bool, source: Source
    ) -> None:
        self.source = source
        self._line = (header or rows[0])[0] if header or rows else None
        self._rows = [row for _, row in rows]
        self.titles = header[1] if header else []
        # R's write.table has no heading above its row names.
        self._may_be_shifted = self._could_start_with_row_names(is_from_r)
        if self._may_be_shifted and is_from_r:
            self.titles, self._may_be_shifted = ["", *self.titles], False

    def _could_start_with_row_names(self, is_from_r: bool) -> bool:
        is_one_short = {len(row) for row in self._rows} == {len(self.titles) + 1}
        if not is_one_short or all(map(is_number, self.titles)):
            return False
        return self.is_distinct(0) and (is_from_r or self.is_whole(0))

    def error(self, cause: str) -> InputError:
        return self.source.error(cause, self._line)

    def title(self, i: int) -> str:
        return cell(self.titles, i)

    def label(self, i: int) -> str:
        return f"column {i + 1}" + (f" ({shown(self.title(i))})" if self.title(i) else "")

    def values(self, i: int) -> list[str]:
        return [cell(row, i) for row in self._rows]

    def field(self, i: int) -> Field:
        return Field.of(self.title(i), self.values(i))

    def is_whole(self, i: int) -> bool:
        return all(map(str.isdecimal, self.values(i)))

    def is_distinct(self, i: int) -> bool:
        return len(set(self.values(i))) == len(self._rows)

    def used(self) -> list[int]:
        """The columns that have a heading, or that at least half of the rows fill; two at least."""
        fills = Counter(i for row in self._rows for i, value in enumerate(row) if value)
        used = {i for i, count in fills.items() if 2 * count >= len(self._rows)}
        titled = [i for i, title in enumerate(self.titles) if title]
        if len(self.titles) <= max(map(len, self._rows)):
            used |= {i for i in titled if fills[i] or i < 2}
        if headings.named_ends(self.titles):
            used |= {i for i in titled if not headings.names_weight(self.titles[i])}
        start = min(used, default=0)
        return sorted(used) if len(used) >= 2 else [start, start + 1]

    def ask_for_columns(self) -> str:
        """The advice where the ends are not clear. A wide table of numbers may have none."""
        used = self.used()
        is_numeric = len(used) > 3 and all(
            self.field(i).numbers for i in used[1:][:_MOST_LOOKED_AT]
        )
        if is_numeric and not headings.likely_ends(self.titles):
            return f"if this is a matrix, give --format matrix; if not, {ASK_FOR_COLUMNS}"
        return ASK_FOR_COLUMNS

    def require_placed_headings(self) -> None:
        if self._may_be_shifted:
            cause = "the header is one cell short, so the first column may hold row names"
            raise self.error(f"{cause}; {ASK_FOR_COLUMNS}, by number (from 2 if it does)")

    def positions(self, asked: Sequence[str | int], option: str) -> list[int]:
        """The columns that the user names in ``option``, by heading or by number from 1."""
        folded = [title.casefold() for title in self.titles]
        positions = []
        for column in (str(column).strip() for column in asked):
            if column.isdecimal() and len(column) < 6 and int(column) >= 1:
                positions.append(int(column) - 1)
            elif column.casefold() in folded:
                self.require_placed_headings()
                positions.append(folded.index(column.casefold()))
            else:
                cause = f"{option}: {shown(column)} is neither a heading nor 1, 2, …"
                raise self.source.error(cause)
        return positions

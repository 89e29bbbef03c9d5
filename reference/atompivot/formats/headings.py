"""The words that people put at the top of a table's columns."""

import re
from collections.abc import Sequence

_THING = (
    "(?:node|vertex|vertices|id|name|label|index|idx|user|person|gene|protein|item|record|entity"
    "|author|actor|member|word|column|col|field|var|endpoint|point|interactor)"
)
_FIRST = "source|src|from|start|origin|sender|parent|left|first|ego|tail|citing|von|quelle"
_SECOND = (
    "target|tgt|trg|dst|dest|destination|sink|to|end|receiver|recipient|child|right|second|alter"
    "|head|cited|nach|ziel|friend|neighbor|neighbour|partner|follower"
)
_FIRST_END = re.compile(
    f"{_THING}{{0,2}}(?:{_FIRST}){_THING}{{0,2}}|{_THING}{{1,2}}[1aiux]|v1|n1|u|i"
)
_SECOND_END = re.compile(
    f"{_THING}{{0,2}}(?:{_SECOND}){_THING}{{0,2}}|{_THING}{{1,2}}[2bjvy]|v2|n2|v|j"
)
_ANY_VERTEX = re.compile(f"(?!id$){_THING}{{1,2}}")
_SIMILARITY = re.compile(
    r"w|wt|sim|(edge)?sign|(match)?(prob|proba)|(is)?(match|same|duplicate)"
    r"|.*(weight|score|similarity|strength|value|rating|correlation|gewicht|probability).*"
)
# A logarithm may have had its sign turned, as in -log10(p).
_DISTANCE = re.compile(
    r"(?!.*(log|inv|neg))(dist|[epq]val|padj|fdr|.*(distance|dissimilarity|divergence).*"
    r"|(adj|adjusted|blast)?[epq]value)"
)
_ROW_NUMBER = re.compile(r"|index|unnamed0|row")
_TABLE = re.compile(r".*(table|dataset|database|file).*|(source|db)(l|r|left|right)")
# Two headings that differ only in these marks, in front or behind, name the two sides of a pair.
_SIDES = (("l", "r"), ("left", "right"), ("a", "b"), ("x", "y"), ("0", "1"), ("1", "2"))


def _plain(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def _matching(pattern: re.Pattern[str], words: Sequence[str]) -> list[int]:
    return [i for i, word in enumerate(words) if pattern.fullmatch(word)]


def named_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the two ends, if ``cells`` name them as ``source`` and ``target`` do."""
    plain = [_plain(cell) for cell in cells]
    first = _matching(_FIRST_END, plain) or _matching(_ANY_VERTEX, plain)
    second = _matching(_SECOND_END, plain)
    if "id" in plain and any(plain[i] in ("index", "idx", "label") for i in first):
        return None
    if len(first) != 1 or len(second) != 1:
        return None
    if (word := plain[first[0]]).endswith("1") and word[:-1] + "0" in plain:
        # The columns count from 0, so that column1 is the second.
        first, second = [plain.index(word[:-1] + "0")], first
    return min(*first, *second), max(*first, *second)


def likely_ends(headings: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the two ends, for ``headings`` that are known to be a header."""
    pairs = set(sided_pairs(headings)) - {table_columns(headings)}
    pairs = {pair for pair in pairs if not names_weight(headings[pair[0]])}
    return named_ends(headings) or (pairs.pop() if len(pairs) == 1 else None)


def table_columns(headings: Sequence[str]) -> tuple[int, int] | None:
    """The columns that say which table each end is from, as record linkage writes them."""
    pairs = sided_pairs(headings)
    found = [pair for pair in pairs if _TABLE.fullmatch(_plain(headings[pair[0]]))]
    return found[0] if found and (len(pairs) > 1 or named_ends(headings)) else None


def name_two_tables(first: str, second: str) -> bool:
    """Whether the ends' headings say that they are ids in different tables, as ltable_id does."""
    return all("table" in _plain(heading) for heading in (first, second))


def name_two_sides(first: str, second: str) -> bool:
    """Whether the ends may be ids in different tables, as left_id and right_id may be."""
    are_ids = all(re.fullmatch("id.+|.+id", _plain(heading)) for heading in (first, second))
    return bool(sided_pairs([first, second])) or (are_ids and not named_ends([first, second]))


def sided_pairs(headings: Sequence[str]) -> list[tuple[int, int]]:
    """The pairs of columns whose headings differ only in a side, as id_l and id_r do."""
    place = {_plain(heading): i for i, heading in enumerate(headings)}
    twins = [("row", "col"), ("row", "column")]
    for word in place:
        for left, right in _SIDES:
            if word != left and word.endswith(left):
                twins.append((word, word.removesuffix(left) + right))
            if word != left and word.startswith(left):
                twins.append((word, right + word.removeprefix(left)))
    pairs = [(place[word], place[twin]) for word, twin in twins if word in place and twin in place]
    return sorted(set(pairs))


def names_weight(heading: str) -> bool:
    return _SIMILARITY.fullmatch(_plain(heading)) is not None or names_distance(heading)


def names_distance(heading: str) -> bool:
    """Whether a small number under ``heading`` means that the two ends are alike."""
    return _DISTANCE.fullmatch(_plain(heading)) is not None


def names_row_number(heading: str) -> bool:
    return _ROW_NUMBER.fullmatch(_plain(heading)) is not None


def names_edge_id(heading: str) -> bool:
    return _plain(heading) in ("id", "edgeid", "no")

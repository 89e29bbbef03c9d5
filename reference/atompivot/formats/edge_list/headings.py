"""The words that people put at the top of an edge list's columns."""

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
_ENDS = (
    re.compile(f"{_THING}{{0,2}}(?:{_FIRST}){_THING}{{0,2}}|{_THING}{{1,2}}[1aiux]|v1|n1|u|i"),
    re.compile(f"{_THING}{{0,2}}(?:{_SECOND}){_THING}{{0,2}}|{_THING}{{1,2}}[2bjvy]|v2|n2|v|j"),
)
_ANY_VERTEX = re.compile(f"(?!id$){_THING}{{1,2}}")
_WEIGHT = re.compile(
    r"w|wt|sim|(edge)?sign|.*(weight|score|similarity|strength|value|rating|correlation|gewicht).*"
)
_ROW_NUMBER = re.compile(r"|index|unnamed0|row")


def _plain(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def named_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the two ends, if ``cells`` name them as ``source`` and ``target`` do."""
    plain = [_plain(cell) for cell in cells]
    first, second = ([i for i, word in enumerate(plain) if end.fullmatch(word)] for end in _ENDS)
    first = first or [i for i, word in enumerate(plain) if _ANY_VERTEX.fullmatch(word)]
    if len(first) != 1 or len(second) != 1:
        return None
    return min(*first, *second), max(*first, *second)


def names_weight(heading: str) -> bool:
    return _WEIGHT.fullmatch(_plain(heading)) is not None


def names_row_number(heading: str) -> bool:
    return _ROW_NUMBER.fullmatch(_plain(heading)) is not None


def names_edge_id(heading: str) -> bool:
    return _plain(heading) in ("id", "edgeid", "no", "label")

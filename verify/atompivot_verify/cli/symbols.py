"""Text for a stream whose encoding lacks the paper's symbols, such as cp1252 or ASCII."""

import re
import unicodedata
from typing import TextIO

_SPELLINGS = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "δ": "delta",
    "ε": "eps",
    "η": "eta",
    "λ": "lambda",
    "μ": "mu",
    "ρ": "rho",
    "χ": "chi",
    "Σ": "sum ",
    "′": "'",
    "’": "'",
    "≤": "<=",
    "≥": ">=",
    "−": "-",
    "–": "-",
    "—": "--",
    "±": "+/-",
    "·": "*",
    "×": "x",
    "½": "1/2",
    "∞": "infinity",
    "…": "...",
    "∈": "in",
    "∉": "not in",
    "⊆": "subset of",
    "∩": "intersect",
    "∖": "\\",
    "△": "xor",
    "⌈": "ceil(",
    "⌉": ")",
    "⌊": "floor(",
    "⌋": ")",
}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵏ"
_SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉ᵢ"
# An exponent is spelled as a whole, so that it gets one caret.
_SYMBOL = re.compile(rf"[{_SUPERSCRIPTS}]+|[{_SUBSCRIPTS}]+|[^\x00-\x7f]")


def legible(text: str, stream: TextIO) -> str:
    r"""``text`` with each symbol that ``stream`` lacks spelled out, and any other escaped.

    >>> import io
    >>> print(legible("ε² ≤ 10⁻¹¹ at Zoë", io.TextIOWrapper(io.BytesIO(), "ascii")))
    eps^2 <= 10^-11 at Zo\xeb
    """
    return _SYMBOL.sub(lambda it: it[0] if _can_encode(it[0], stream) else _spelled(it[0]), text)


def _can_encode(text: str, stream: TextIO) -> bool:
    try:
        text.encode(getattr(stream, "encoding", None) or "utf-8")
    except UnicodeEncodeError:
        return False
    return True


def _spelled(symbol: str) -> str:
    if symbol[0] in _SUPERSCRIPTS + _SUBSCRIPTS:
        level = unicodedata.normalize("NFKC", symbol).replace("−", "-")
        return f"^{level}" if symbol[0] in _SUPERSCRIPTS else f"_{level}"
    return _SPELLINGS.get(symbol, ascii(symbol)[1:-1])

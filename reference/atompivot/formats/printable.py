"""Users' text made safe to show."""


def printable(text: str) -> str:
    """``text`` with its control characters spelled out, so that none acts on a terminal."""
    return "".join(c if c.isprintable() or c in "\n\t" else ascii(c)[1:-1] for c in text)

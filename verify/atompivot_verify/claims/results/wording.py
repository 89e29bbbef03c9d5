"""Phrases and line breaks that the summary, the table and the pages share."""

import textwrap

from atompivot.formats.printable import printable
from atompivot_verify.claims.model import Claim

WIDTH = 100


def wrapped(text: str, *, indent: int = 0, hanging: int = 0) -> str:
    """``text`` broken into lines, of which all but the first are indented by ``hanging`` more."""
    return textwrap.fill(
        printable(text),
        WIDTH,
        initial_indent=" " * indent,
        subsequent_indent=" " * (indent + hanging),
        break_long_words=False,
        break_on_hyphens=False,
    )


def full_name(claim: Claim) -> str:
    """The title and section, and then the id. A conjecture has only an id."""
    if not claim.title:
        return claim.id
    section = f"Section {claim.section}; " if claim.section else ""
    return f"{claim.title} ({section}id: {claim.id})"

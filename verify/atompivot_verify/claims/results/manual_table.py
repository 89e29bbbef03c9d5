"""The table of claims in the manual. ``make docs`` runs this module on its page."""

import sys
from pathlib import Path

from atompivot.formats.atomic import write_atomically
from atompivot_verify.claims.model import Claim
from atompivot_verify.claims.registry import SECTIONS, assumptions

MARK = "<!-- `make docs` writes what follows from the registry. -->\n"


def markdown() -> str:
    lines = []
    for title, claims in SECTIONS.items():
        lines += ["", f"## {title}", ""]
        lines += [
            "| claim | title | expected | statement | non-trivial when | rests on |",
            "| --- " * 6 + "|",
        ]
        for claim in claims:
            expected = ", ".join(filter(None, [claim.expected, _qualifier(claim)]))
            if claim.needs_coq:
                expected += ", with `--coq` only"
            elif claim.theorems:
                expected += "; proved by `--coq`"
            below = ", ".join(f"`{id}`" for id in claim.rests_on)
            named = f"{claim.title} (§{claim.section})" if claim.section else claim.title
            cells = (f"`{claim.id}`", named, expected, claim.statement, claim.nontrivial, below)
            lines.append("| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |")
    return "\n".join(lines) + "\n"


def _qualifier(claim: Claim) -> str | None:
    if given := assumptions(claim):
        return f"given {' and '.join(f'`{id}`' for id in given)}"
    return "cited" if claim.cited_from else claim.erratum


def refreshed(page: str) -> str:
    return page.partition(MARK)[0] + MARK + markdown()


if __name__ == "__main__":
    write_atomically(sys.argv[1], refreshed(Path(sys.argv[1]).read_text(encoding="utf-8")))

"""Certificates as files."""

import io
import json
import re
from collections.abc import Mapping
from itertools import accumulate

from atompivot import InputError
from atompivot.formats.text import numbered_lines, source_name

MAX_CHARACTERS = 500_000_000
MAX_LINES = 20_000_000
# The solver's proofs are about 200 deep at most.
MAX_DEPTH = 500

_ABOUT_A_LINE = re.compile(r".{80}[^,]*,")
_BLANKS = re.compile(r"[ \t][ \t]+")
_BRACKET = re.compile(r"[][{}]")


def format_certificate(certificate: Mapping[str, object]) -> str:
    """Compact JSON in short lines. No string of a certificate holds a comma."""
    return _ABOUT_A_LINE.sub("\\g<0>\n", json.dumps(certificate, separators=(",", ":"))) + "\n"


def read_certificate(path: str) -> object:
    """The JSON document at ``path``. Past a limit of this module, it raises ``InputError``."""
    source = source_name(path)
    try:
        text = _text_without_padding(path)
        depths = accumulate(1 if found[0] in "[{" else -1 for found in _BRACKET.finditer(text))
        if any(depth > MAX_DEPTH for depth in depths):
            raise RecursionError
        return json.loads(text)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"not JSON: {error.msg}", source=source, line=error.lineno) from None
    except RecursionError:
        cause = f"its JSON is nested deeper than the limit of {MAX_DEPTH}"
    except ValueError:
        cause = "a number in it is too long"
    except MemoryError:
        cause = "it does not fit in memory"
    raise InputError(cause, source=source)


def _text_without_padding(path: str) -> str:
    text, characters = io.StringIO(), 0
    for number, line in numbered_lines(path):
        characters += len(line) + 1
        if characters > MAX_CHARACTERS or number > MAX_LINES:
            limits = f"{MAX_CHARACTERS:,} characters or {MAX_LINES:,} lines"
            cause = f"unpacked, the certificate is over the limit of {limits}"
            raise InputError(cause, source=source_name(path), line=number)
        if number > 1:
            text.write("\n")
        text.write(_BLANKS.sub(" ", line))
    return text.getvalue()

"""Certificates as files."""

import json
import re
from collections.abc import Mapping

from atompivot import InputError
from atompivot.formats.text import numbered_lines, source_name

_ABOUT_A_LINE = re.compile(r".{80}[^,]*,")


def format_certificate(certificate: Mapping[str, object]) -> str:
    """Compact JSON in short lines. No string of a certificate holds a comma."""
    return _ABOUT_A_LINE.sub("\\g<0>\n", json.dumps(certificate, separators=(",", ":"))) + "\n"


def read_certificate(path: str) -> object:
    text, source = "\n".join(line for _, line in numbered_lines(path)), source_name(path)
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"not JSON: {error.msg}", source=source, line=error.lineno) from None
    except (RecursionError, ValueError):
        raise InputError("its JSON is too deep, or a number too long", source=source) from None

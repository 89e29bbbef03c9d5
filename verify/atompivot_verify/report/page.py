"""Filling a template so that whatever a user or a program wrote stays text."""

import base64
import hashlib
import platform
import re
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata, resources

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from atompivot import __version__
from atompivot.formats.printable import printable
from atompivot.formats.text import counted

_LIBRARIES = ("numpy", "scipy", "z3-solver", "pulp", "highspy", "hypothesis")


def render(template: str, **values: object) -> str:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_visible,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(counted=counted, subscripts=_subscripts)
    style = resources.files(__package__).joinpath("templates/style.css").read_text("utf-8")
    return environment.get_template(template).render(
        style=Markup(style),
        style_hash=base64.b64encode(hashlib.sha256(style.encode()).digest()).decode(),
        versions=list(_versions()),
        **values,
    )


def _subscripts(formula: object) -> Markup:
    """Sets the t of alg_t and the v of β_v low, as the paper does."""
    escaped = str(escape(_visible(formula)))
    return Markup(re.sub(r"(?<=\w)_([tv])\b", r"<sub>\1</sub>", escaped))


def _visible(value: object) -> str:
    """Escaping alone would let control characters through, and some of those reorder text."""
    return value if isinstance(value, Markup) else printable(str(value).replace("\r\n", "\n"))


def _versions() -> Iterator[str]:
    yield f"atompivot {__version__}"
    yield f"Python {platform.python_version()} on {platform.system()} {platform.machine()}"
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            yield f"{name} {metadata.version(name)}"

"""Following a reader's advice, as a user who knows what the file holds would."""

import re

from atompivot import InputError
from graph_files import read


def flag_of(option, value):
    """The words in a message that advise this keyword of ``read_graph``."""
    if option == "header":
        return "--header" if value else "--no-header"
    if option in ("format", "skip_lines"):
        return f"--{option.replace('_', '-')} {value}"
    return f"--{option.replace('_', '-')}"


def read_as_advised(content, truth, *, notes=None, **options):
    """Read ``content``, adding from ``truth`` only the options that a refusal names.

    It gives the graph and the options that were needed. A refusal that names none is raised.
    """
    needed = {}
    while True:
        try:
            return read(content, notes=notes, **options, **needed), needed
        except InputError as error:
            advised = {
                option: value
                for option, value in truth.items()
                if option not in needed | options
                and re.search(rf"{flag_of(option, value)}(?![\w-])", str(error))
            }
            if not advised:
                raise
            needed |= advised

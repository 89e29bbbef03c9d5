"""Refusals, and advice that has been tried: an option is named only if the input then reads."""

import shlex
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice

from atompivot.base.errors import InputError
from atompivot.base.graph import Graph
from atompivot.formats.text import counted

Options = Mapping[str, object]
"""Changes to a ``Reading``."""

# The user must choose T, so any will do for the trial.
ABOVE: Options = {"threshold": 0}
BELOW: Options = {"below": 0}

_BOUNDS = (*ABOVE, *BELOW)
_MOST_SHOWN, _MOST_STEPS, _MOST_WAYS_ON = 6, 3, 2
_DELIMITER_NAMES = {" ": "space", "\t": "tab"}


class RefusalError(InputError):
    """Input that is not read. Any of the ``ideas`` may help, and none has been tried."""

    def __init__(
        self, cause: str, *ideas: Options, source: str | None = None, line: int | None = None
    ) -> None:
        super().__init__(cause, source=source, line=line)
        self.ideas = ideas


def advised(
    refusal: RefusalError, read: Callable[[Options], Graph], *, as_flags: bool
) -> InputError:
    """The refusal, with each of its ideas under which ``read`` succeeds, and what that gives."""
    successes = islice(_successes({}, refusal.ideas, read, _MOST_STEPS), _MOST_SHOWN)
    ways = [
        f"{_in_words(options, as_flags=as_flags)} ({_outcome(options, graph)})"
        for options, graph in successes
    ]
    error = InputError(f"{refusal}; give {', or '.join(ways)}" if ways else str(refusal))
    error.source = refusal.source
    return error


def _successes(
    so_far: Options, ideas: Sequence[Options], read: Callable[[Options], Graph], steps: int
) -> Iterator[tuple[Options, Graph]]:
    """An idea may lead to another refusal, and then to that one's ideas."""
    if not steps:
        return
    for idea in ideas:
        if idea.keys() & so_far.keys():
            continue
        options = {**so_far, **idea}
        try:
            yield options, read(options)
        except InputError as error:
            further = error.ideas if isinstance(error, RefusalError) else ()
            yield from islice(_successes(options, further, read, steps - 1), _MOST_WAYS_ON)


def _in_words(options: Options, *, as_flags: bool) -> str:
    spelled, prefix = (_as_flag, "--") if as_flags else (_as_keyword, "")
    given = " ".join(spelled(name, value) for name, value in options.items() if value is not None)
    left_out = [f"no {prefix}{name}" for name, value in options.items() if value is None]
    return " and ".join([given, *left_out] if given else left_out)


def _as_keyword(name: str, value: object) -> str:
    return f"{name}=T" if name in _BOUNDS else f"{name}={value!r}"


def _as_flag(name: str, value: object) -> str:
    flag = f"--{name.replace('_', '-')}"
    if name in _BOUNDS:
        return f"{flag} T"
    if isinstance(value, bool):
        return flag if value else f"--no-{name}"
    text = ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
    return f"{flag} {shlex.quote(_DELIMITER_NAMES.get(text, text))}"


def _outcome(options: Options, graph: Graph) -> str:
    vertices = f"{graph.n:,} {'vertex' if graph.n == 1 else 'vertices'}"
    if options.get("threshold") is not None:
        return f"{vertices}, and the pairs above T as edges; 0 suits signs"
    if options.get("below") is not None:
        return f"{vertices}, and the pairs below T as edges"
    return f"{vertices}, {counted(graph.m, 'edge')}"

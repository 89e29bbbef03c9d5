"""Text input as people save it, and lines of vertex names."""

import codecs
import io
import os
import re
import warnings
from collections.abc import Callable, Generator, Hashable, Iterable, Iterator
from contextlib import ExitStack, closing
from functools import cache, partial
from pathlib import Path

from atompivot.base.errors import InputError
from atompivot.formats import limits
from atompivot.formats.streams import is_stream_fault, open_bytes

Line = tuple[int, str]
OnNote = Callable[[str], None]

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_UNDECODED = re.compile("[\udc80-\udcff]")
# Western text has no long runs of accented letters, and no symbols inside its words.
_NOT_WESTERN = re.compile(
    "[\udc80-\udcff]{4}|[\udc81\udc8d\udc8f\udc90\udc9d]"
    "|[a-zA-Z][\udc82-\udc84\udc86-\udc89\udca1-\udca9\udcb3\udcb9\udcbf][a-z\udce0-\udcff]"
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!(?i:utf))([\w-]+)""")
_HEAD_LINES, _HEAD_CHARACTERS = 2_000, 2**20
_MOST_CHARACTERS_KEPT_OF_A_PIPE = 2**21
_NAME = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
_NEEDS_QUOTES = re.compile(r'[\s"\ufeff\x1a]|^[#%]|^$')


def source_name(path: str | os.PathLike[str]) -> str:
    """What messages call the input at ``path``."""
    return "standard input" if os.fspath(path) == "-" else os.fspath(path)


def warn(note: str) -> None:
    warnings.warn(note, stacklevel=2)


def shown(text: str) -> str:
    """``text`` quoted for a message, and cut if it is long."""
    return repr(text if len(text) <= 40 else text[:40] + "…")


def counted(count: int, noun: str) -> str:
    """The count with its noun.

    >>> counted(1, "edge"), counted(1200, "vertex")
    ('1 edge', '1,200 vertices')
    """
    plural = "vertices" if noun == "vertex" else f"{noun}s"
    return f"{count:,} {noun if count == 1 else plural}"


def numbered_lines(
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    on_note: OnNote = warn,
    most_bytes: int = limits.MAX_BYTES,
) -> Generator[Line, None, None]:
    """Each line of a file, or of standard input for ``-``, from 1 and without its ending.

    Compression, Unicode encodings and line ends are detected. Western text that is not UTF-8 is
    read as Windows-1252, which ``on_note`` is told; other code pages need ``encoding``. Content
    that unpacks to more than ``most_bytes`` is refused.
    """
    source, number, declared = source_name(path), 0, None
    try:
        with ExitStack() as stack:
            head, stream = open_bytes(path, stack, most_bytes)
            known = _unicode_encoding(head) or encoding
            text = io.TextIOWrapper(stream, known or "utf-8", "surrogateescape")
            declared = found[1].decode() if (found := _DECLARED.match(head)) else None
            repair = _Repair(known, declared, lambda note: on_note(f"{source}: {note}"))
            read_line = partial(text.readline, limits.MAX_LINE_LENGTH + 1)
            for number, line in enumerate(iter(read_line, ""), 1):
                line = line.removesuffix("\n")
                if len(line) > limits.MAX_LINE_LENGTH or number > limits.MAX_LINES or "\0" in line:
                    raise InputError(_why_unreadable(line))
                # Old DOS tools end a file with Ctrl-Z.
                yield number, (line if line.isascii() else repair(line)).removesuffix("\x1a")
    except InputError as error:
        raise InputError(str(error), source=source, line=number or None) from None
    except UnicodeError as error:
        raise InputError(f"cannot decode it: {error}; check --encoding", source=source) from None
    except LookupError:
        raise InputError(f"{encoding or declared!r} is not a text encoding") from None
    except Exception as error:
        if not is_stream_fault(error):
            raise
        cause = getattr(error, "strerror", None) or f"the compressed data is damaged: {error}"
        raise InputError(cause, source=source) from None


class SpentPipeError(InputError):
    """A reader came to the part of a pipe that another has used up."""


class Rereadable(ExitStack):
    """A file's lines, as often as they are asked for. Of a pipe only the start can be kept."""

    def __init__(self, path: str | os.PathLike[str], encoding: str | None, on_note: OnNote) -> None:
        super().__init__()
        self._path, self._kept, self._size = path, list[Line](), 0
        self._has_lost_lines = False
        # Each reading would repeat the notes of the first.
        note_once = cache(lambda note: on_note(note))
        self._read = partial(numbered_lines, path, encoding=encoding, on_note=note_once)
        is_file = os.fspath(path) != "-" and Path(path).is_file()
        self._pipe = None if is_file else self.enter_context(closing(self._read()))

    def lines(self) -> Iterator[Line]:
        if self._pipe:
            return self._of_pipe(self._pipe)
        return self.enter_context(closing(self._read()))

    def _of_pipe(self, pipe: Iterator[Line]) -> Iterator[Line]:
        yield from self._kept
        if self._has_lost_lines:
            cause = "a pipe this long cannot be read twice; give --format, or save it as a file"
            raise SpentPipeError(cause, source=source_name(self._path))
        for line in pipe:
            self._has_lost_lines = self._size > _MOST_CHARACTERS_KEPT_OF_A_PIPE
            if not self._has_lost_lines:
                self._kept.append(line)
                self._size += len(line[1]) + 1
            yield line


def take_head(lines: Iterator[Line]) -> tuple[list[Line], bool]:
    """The first lines, and whether they are all."""
    head, characters = [], 0
    for line in lines:
        head.append(line)
        characters += len(line[1])
        if len(head) >= _HEAD_LINES or characters >= _HEAD_CHARACTERS:
            return head, False
    return head, True


def held_whole(lines: Iterable[Line], source: str | None) -> list[Line]:
    """All the lines that are not blank, without the blanks around them."""
    whole, size = [], 0
    for number, text in lines:
        if (size := size + len(text) + 1) > limits.MAX_HELD_CHARACTERS:
            limit = f"the limit of {limits.MAX_HELD_CHARACTERS:,} characters for this format"
            raise InputError(f"it is longer than {limit}; save an edge list", source=source)
        if text.strip():
            whole.append((number, text.strip()))
    if not whole:
        raise InputError("the file is empty", source=source)
    return whole


def _why_unreadable(line: str) -> str:
    if len(line) > limits.MAX_LINE_LENGTH:
        return f"the line is longer than the limit of {limits.MAX_LINE_LENGTH:,} characters"
    if "\0" in line:
        return "a zero byte shows that this is not text; if it is, give its --encoding"
    return f"there are more lines than the limit of {limits.MAX_LINES:,}"


def _unicode_encoding(head: bytes) -> str | None:
    for mark, name in _MARKS:
        if head.startswith(mark):
            return name
    # Without a mark, UTF-16 shows by the zero half of each separator and line end.
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > 4 * min(even, odd) and max(even, odd) > len(head) // 32:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


class _Repair:
    """Finishes decoding the lines that are not ASCII, holding a file to one encoding."""

    def __init__(self, known: str | None, declared: str | None, on_note: OnNote) -> None:
        self._known, self._declared, self._on_note = known, declared, on_note
        self._is_legacy: bool | None = None

    def __call__(self, line: str) -> str:
        is_legacy = _UNDECODED.search(line) is not None
        if is_legacy and self._known:
            raise InputError(f"the line is not valid {self._known}; check --encoding")
        if is_legacy and self._declared:
            return line.encode(errors="surrogateescape").decode(self._declared)
        if is_legacy and self._is_legacy is None:
            self._on_note("not UTF-8, so read as Windows-1252; --encoding names another code page")
        is_mixed = self._is_legacy not in (None, is_legacy)
        is_mixed |= is_legacy and not _UNDECODED.sub("", line).isascii()
        if (is_mixed or _NOT_WESTERN.search(line)) and not line.startswith(("c ", "# ", "% ")):
            raise InputError(
                "the text is neither UTF-8 nor Western European throughout; "
                "give its code page, such as --encoding cp1251"
            )
        self._is_legacy = is_legacy
        if is_legacy:
            return line.encode(errors="surrogateescape").decode("cp1252", "replace")
        # Files that were joined have a mark at the start of each part.
        return line.lstrip("\ufeff")


def join_names(names: Iterable[Hashable]) -> str:
    """One line of names, without its ending, that ``split_names`` reads back exactly.

    >>> print(join_names([7, "New York", 'a"b', "#1"]))
    7 "New York" "a""b" "#1"
    """
    return " ".join(map(_quoted, map(str, names)))


def _quoted(name: str) -> str:
    if not _NEEDS_QUOTES.search(name):
        return name
    if "\r" in name:
        raise InputError(f"the name {name!r} holds a carriage return, so only --json can show it")
    return '"' + name.replace('"', '""') + '"'


def split_names(text: str, *, source: str | None = None, line: int | None = None) -> list[str]:
    """The names in ``text``, between blanks or in quotes. The keywords place an error.

    >>> split_names('007  "New York"')
    ['007', 'New York']
    """
    if '"' not in text:
        return text.split()
    found = _NAME.findall(text)
    if any(bare.startswith('"') for _, bare in found):
        raise InputError("a quote is not closed at the end of its name", source=source, line=line)
    return [bare or quoted.replace('""', '"') for quoted, bare in found]

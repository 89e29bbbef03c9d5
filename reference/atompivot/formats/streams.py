"""The bytes of a file or of standard input, unpacked if they are compressed."""

import io
import os
import re
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO, cast

from atompivot.base.errors import InputError

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

_HEAD_BYTES = 512
_NOT_READ: dict[str, bytes | tuple[bytes, ...]] = {
    "Parquet": b"PAR1",
    "Arrow or Feather": (b"ARROW1", b"FEA1"),
    "HDF5": b"\x89HDF",
    "A NumPy file": b"\x93NUMPY",
    "A MATLAB file": b"MATLAB",
    "SQLite": b"SQLite format",
    "Zstandard": b"\x28\xb5\x2f\xfd",
}


class _Rewound(io.RawIOBase):
    """A stream of limited size, with its first bytes put back, since a pipe cannot seek."""

    def __init__(self, head: bytes, rest: io.BufferedIOBase, most_bytes: int) -> None:
        self._head, self._rest = head, rest
        self._most_bytes, self._size = most_bytes, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer", /) -> int:
        view = memoryview(buffer)
        data = self._head[: len(view)] or self._rest.read1(len(view))
        self._head = self._head[len(view) :]
        self._size += len(data)
        if self._size > self._most_bytes:
            raise InputError(f"unpacked, it is larger than the limit of {self._most_bytes:,} bytes")
        view[: len(data)] = data
        return len(data)


def open_bytes(
    path: str | os.PathLike[str], stack: ExitStack, most_bytes: int
) -> tuple[bytes, "io.BufferedReader[_Rewound]"]:
    """The first bytes of the content, and a stream of all of it, which ``stack`` closes."""
    if os.fspath(path) != "-":
        raw: BinaryIO = stack.enter_context(Path(path).open("rb"))  # noqa: SIM115
    elif sys.stdin is None:
        raise InputError("it is closed")
    else:
        raw = sys.stdin.buffer
    head, stream = _peek(cast(io.BufferedIOBase, raw), most_bytes)
    if unpacked := _unpacked(head, stream):
        head, stream = _peek(stack.enter_context(unpacked), most_bytes)
    if head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")) or head[257:263] == b"ustar\0":
        raise InputError("it is an archive or a workbook; unpack it, or save the sheet as CSV")
    for name, marks in _NOT_READ.items():
        if head.startswith(marks) and b"\0" in head:
            raise InputError(f"{name} is not read; save the pairs as CSV")
    return head, stream


def _peek(
    stream: io.BufferedIOBase, most_bytes: int
) -> tuple[bytes, "io.BufferedReader[_Rewound]"]:
    head = stream.read(_HEAD_BYTES)
    return head, io.BufferedReader(_Rewound(head, stream, most_bytes), 2**16)


def _unpacked(head: bytes, stream: "io.BufferedReader[_Rewound]") -> io.BufferedIOBase | None:
    # Some builds of Python lack one of these modules, which must not stop plain files.
    if head.startswith(b"\x1f\x8b"):
        import gzip

        return gzip.GzipFile(fileobj=stream)
    if re.match(rb"BZh[1-9](1AY&SY|\x17rE8P)", head):
        import bz2

        return bz2.BZ2File(stream)
    if head.startswith(b"\xfd7zXZ\0"):
        import lzma

        return lzma.LZMAFile(stream)
    return None


def is_stream_fault(error: Exception) -> bool:
    """Whether ``error`` says that a file is unreadable, cut short or damaged."""
    return isinstance(error, OSError | EOFError) or type(error).__module__ in ("zlib", "_lzma")

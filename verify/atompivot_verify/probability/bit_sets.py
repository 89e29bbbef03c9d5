"""A set of vertices as the bits of an integer, which is quick to intersect and to count."""

from collections.abc import Iterable


def as_bits(vertices: Iterable[int]) -> int:
    return sum(1 << v for v in vertices)


def members_of(bits: int) -> list[int]:
    """The vertices, in increasing order."""
    members = []
    while bits:
        highest = bits.bit_length() - 1
        members.append(highest)
        bits ^= 1 << highest
    return members[::-1]

"""How large a solution's file may be: many times what a solution of its graph can need."""

from atompivot.formats import limits
from atompivot_verify.solutions.vertices import NamedVertices

_FOR_COMMENTS = 4 * 2**20


def most_json_characters(vertices: NamedVertices) -> int:
    """JSON is held whole. It names each vertex a few times, perhaps escaped and indented."""
    return _FOR_COMMENTS + sum(256 + 32 * len(name) for name in vertices.names)


def most_bytes(vertices: NamedVertices) -> int:
    """The limit after unpacking. Edits may list every pair."""
    n, longest = vertices.graph.n, max(map(len, vertices.names), default=0)
    for_edits = n * (n - 1) // 2 * (64 + 8 * longest)
    return min(most_json_characters(vertices) + for_edits, limits.MAX_BYTES)

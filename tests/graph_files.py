"""Reading a graph from given content, for the tests of the readers."""

import tempfile
from pathlib import Path

from atompivot import read_graph


def read(content, *, name="graph", notes=None, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_graph(path, on_note=([] if notes is None else notes).append, **options)


def named(graph):
    """The names and the named edges, which do not depend on the order of the vertices."""
    edges = {frozenset((graph.names[u], graph.names[v])) for u, v in graph.edges()}
    return set(graph.names), edges


def expected(*edges, alone=()):
    return {*alone, *(name for edge in edges for name in edge)}, set(map(frozenset, edges))

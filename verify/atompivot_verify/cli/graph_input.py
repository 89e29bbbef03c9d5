"""How every command reads a graph."""

from atompivot import Graph, read_graph


def load_graph(path: str) -> Graph:
    return read_graph(path)

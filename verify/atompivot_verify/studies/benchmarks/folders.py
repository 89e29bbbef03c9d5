"""The graph files of a folder."""

from pathlib import Path

from atompivot import InputError
from atompivot.formats.detection import SUFFIXES

_GRAPH_SUFFIXES = {
    *SUFFIXES,
    *("txt", "graph", "col", "clq", "s6", "graphml", "gml", "net", "paj", "dl", "sif", "adjlist"),
    *("lst", "ncol", "phy", "phylip", "dist", "pim", "cm"),
}


def graph_files(folder: Path, *, leaving_out: Path | None = None) -> dict[str, Path]:
    """The graph files in ``folder``, by their names without suffixes."""
    try:
        paths = sorted(path for path in folder.iterdir() if path.is_file())
    except OSError as error:
        raise InputError(str(error.strerror), source=str(folder)) from None
    files: dict[str, Path] = {}
    for path in paths:
        plain = path.with_suffix("") if path.suffix in (".gz", ".bz2", ".xz") else path
        is_graph = plain.suffix[1:].lower() in _GRAPH_SUFFIXES and not path.name.startswith(".")
        if not is_graph or (leaving_out and path.resolve() == leaving_out.resolve()):
            continue
        if files.setdefault(plain.stem, path) != path:
            raise InputError(f"two files are called {plain.stem!r}", source=str(folder))
    if not files:
        raise InputError("it holds no graph files", source=str(folder))
    return files

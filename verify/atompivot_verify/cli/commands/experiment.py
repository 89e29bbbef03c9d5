"""``atompivot experiment``."""

from pathlib import Path
from typing import Annotated

import typer

from atompivot import InputError
from atompivot.formats.atomic import write_atomically
from atompivot_verify.cli.help_page import output_option
from atompivot_verify.cli.options import Jobs, Preset, PresetOption, Seed
from atompivot_verify.cli.terminal import emit, emit_json, progress, require_writable, show, tell

EXAMPLE = """\
atompivot experiment -o results
atompivot experiment --points 40 --preset paper -o results-paper"""

# At noise 0.5 half of all pairs are edges, and each worker holds one such graph.
_MOST_VERTICES = 5000
_MOST_POINTS = 10_000


def command(
    folder: Annotated[
        Path,
        output_option(
            "--output", "-o", metavar="DIR", help="Gets experiment.csv, .json, .png and .svg."
        ),
    ],
    points: Annotated[
        int,
        typer.Option(min=1, max=_MOST_POINTS, metavar="N", help="Noise levels, 0.0001 to 0.5."),
    ] = 200,
    vertices: Annotated[
        int, typer.Option(min=1, max=_MOST_VERTICES, metavar="N", help="Vertices in each graph.")
    ] = 1000,
    clusters: Annotated[int, typer.Option(min=1, metavar="K", help="Planted clusters.")] = 10,
    preset: PresetOption = Preset.EXPERIMENT,
    seed: Seed = 0,
    jobs: Jobs = None,
) -> None:
    """Reproduce the paper's figure: cost against noise on planted cliques."""
    if clusters > vertices:
        raise InputError(f"--clusters {clusters} is more than --vertices {vertices}")
    _require_matplotlib()

    from atompivot_verify.runtime.executors import open_executor
    from atompivot_verify.studies.experiment import figure, tables
    from atompivot_verify.studies.experiment.measurement import Setup, measure_all

    files = _output_files(folder)
    setup = Setup(
        vertices=vertices, clusters=clusters, points=points, preset=preset.value, seed=seed
    )
    with open_executor(jobs) as executor, progress("Noise levels") as update:
        measured = measure_all(setup, executor, update)
    emit(tables.as_csv(measured), files["csv"])
    emit_json(tables.record(setup), files["json"])
    for kind, image in figure.images(setup, measured).items():
        write_atomically(files[kind], image)
    show(tables.summary(measured))
    tell(f"Wrote {files['csv']}, .json, .png and .svg")


def _require_matplotlib() -> None:
    try:
        import matplotlib  # noqa: F401
    except ImportError:
        cause = "the figure needs matplotlib, from the extra 'plot': pip install '.[plot]'"
        raise InputError(cause) from None


def _output_files(folder: Path) -> dict[str, Path]:
    """The paths by file type, in a folder that is known to take files before the long work."""
    from tempfile import TemporaryFile

    try:
        folder.mkdir(parents=True, exist_ok=True)
        TemporaryFile(dir=folder).close()
    except FileExistsError:
        raise InputError("cannot write: it is not a folder", source=str(folder)) from None
    except OSError as error:
        raise InputError(f"cannot write: {error.strerror}", source=str(folder)) from None
    files = {kind: folder / f"experiment.{kind}" for kind in ("csv", "json", "png", "svg")}
    for path in files.values():
        require_writable(path)
    return files

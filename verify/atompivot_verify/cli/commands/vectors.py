"""``atompivot vectors``."""

from typing import Annotated

import typer

from atompivot_verify.cli.options import Output, Preset
from atompivot_verify.cli.terminal import emit_json

EXAMPLE = """\
atompivot vectors -o vectors.json
atompivot vectors --schema -o vectors.schema.json"""


def command(
    output: Output = None,
    as_schema: Annotated[
        bool, typer.Option("--schema", help="Write their JSON Schema instead.")
    ] = False,
    preset: Annotated[
        Preset | None, typer.Option(help="Add cases on the thresholds of these parameters.")
    ] = None,
) -> None:
    """Export JSON test vectors for use in any language."""
    from atompivot_verify.vectors import schema, vectors

    emit_json(schema() if as_schema else vectors(preset), output)

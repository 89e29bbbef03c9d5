"""Test vectors for the deterministic parts of the algorithm, as JSON for any language."""

from atompivot_verify.vectors.document import schema, vectors

__all__ = ["schema", "vectors"]

"""Test vectors for the deterministic parts of the algorithm, as JSON for any language.

``cases`` has the inputs, and ``document`` computes what is expected of them.
"""

from atompivot_verify.vectors.document import schema, vectors

__all__ = ["schema", "vectors"]

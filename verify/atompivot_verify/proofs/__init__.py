"""Proofs for all values, each of which comes to one of the ``verdicts``.

``algebra`` decides inequalities between ``terms`` through ``smt``; ``triples`` proves counting
lemmas by types of triple; ``arithmetic`` decides statements about constants. ``coq/`` checks the
proof of the main theorem.
"""

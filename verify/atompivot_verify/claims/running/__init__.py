"""Running claims.

The ``runner`` turns its arguments into ``settings``, and ``planning`` cuts the work into
``batches``, some of which are ``hunting`` for the tightest graph or ``searching`` with Hypothesis.
``counterexample_files`` are saved and replayed.
"""

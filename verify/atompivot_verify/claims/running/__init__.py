"""Running claims.

The ``runner`` cuts the work into ``batches``. ``counterexample_files`` are saved and replayed.
"""

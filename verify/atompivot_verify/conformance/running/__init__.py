"""Putting subjects, workloads and judges together, and drawing the result.

Read ``single_run``, ``findings`` and ``stage_runner``, which uses ``batching``; ``finder_games``
does their job for a finder. Afterwards ``failure_shrinking`` and ``failure_records`` deal with each
failure, and ``verdicts`` and ``unchecked`` give the result. ``replay`` starts from a saved failure.
"""

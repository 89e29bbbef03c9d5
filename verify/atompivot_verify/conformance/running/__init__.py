"""Putting subjects, workloads and judges together, and drawing the result.

Read ``single_run``, ``findings`` and ``stage_runner``, with ``batching`` and ``pacing`` for slow
programs. ``finder_games`` does their job for a finder, and ``saved_runs`` for a saved trace.
Afterwards ``failure_shrinking``, ``failure_records`` and ``hints`` deal with each failure, and
``verdicts`` and ``unchecked`` give the result. ``replay`` starts from a saved failure.
"""

"""Putting subjects, workloads and judges together, and drawing the result.

Read ``single_run``, ``findings`` and ``stage_runner``, with ``batching`` and ``pacing`` for slow
programs, and ``ratio_hunt`` for a given ratio. ``finder_games`` does their job for a finder, and
``saved_runs`` for a saved trace. Afterwards ``failure_reports`` deals with each failure, by
``failure_shrinking`` and ``failure_records``. ``hints``, ``verdicts`` and ``unchecked`` give the
result. ``replay`` starts from a saved failure.
"""

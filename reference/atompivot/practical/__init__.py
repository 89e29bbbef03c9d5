"""Ours, for speed. Each module says what it is equivalent to in ``algorithm/``, and why.

Start at ``finders``. The ``default_finder`` has its own schedule and ``screens``. Its ``cleaner``
gives Clean's answers by ``early_exits`` or from ``overlaps``, and ``released_draws`` keeps old
seeds' results. ``batched_queue`` is the paper's finder. ``atom_step`` and ``definitions`` stand in
for their namesakes.
"""

"""The paper, with no shortcut. It runs by itself, slowly; ``practical/`` runs it quickly.

Read ``definitions`` and ``remaining_graph`` (Section 2), then ``loop``, which yields ``steps``.
It calls ``pivot_step`` (Section 3), ``atom_finding`` with ``cleaning`` and ``checking``
(Section 4), and ``atom_step`` (Section 5). ``formulas`` and ``parameters`` hold the thresholds.
Each "Departure" in a comment is listed in docs/algorithm.md.
"""

"""The paper, and nothing else.

Read ``definitions`` and ``remaining_graph`` (Section 2), then ``loop``, which yields ``steps``.
It calls ``pivot_step`` (Section 3), ``finder/`` with ``cleaning`` and ``checking`` (Section 4), and
``atom_step`` with its ``inclusion`` (Section 5). ``formulas`` and ``parameters`` hold thresholds.
"""

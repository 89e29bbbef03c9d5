"""The quantities that claims speak of.

Read ``expectation``, with its ``sampled_cost``, and ``optima``, with their ``enumeration``.
``variants`` change a formula, and the ``context`` is the case at hand. ``layers`` sets up the
reference for small graphs, and ``work/`` counts what it does.
"""

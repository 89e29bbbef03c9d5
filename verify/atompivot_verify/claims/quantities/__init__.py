"""The quantities that claims speak of.

Read ``expectation``, with its ``sampled_cost``, and ``optima``, with their ``enumeration``.
``hill_climb`` seeks the graph where their ratio is highest. ``layers`` sets up the reference for
small graphs, and ``work/`` counts what it does.
"""

"""The quantities that claims speak of.

Read ``expectation``, with its ``sampled_cost``, and ``optima``, with their ``enumeration``.
``hill_climb`` seeks the graph where their ratio is highest.
"""

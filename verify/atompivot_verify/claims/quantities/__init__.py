"""The quantities that claims speak of.

Read ``expectation`` and ``optima``. ``hill_climb`` seeks the graph where their ratio is highest.
"""

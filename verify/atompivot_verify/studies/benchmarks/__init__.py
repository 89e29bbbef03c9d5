"""Benchmarks: ``quality`` of clusterings, exact ``optima``, and ``scaling`` with the edges.

``folders`` and ``known_costs`` read the inputs, ``leiden`` is a yardstick and ``timing`` the clock.
"""

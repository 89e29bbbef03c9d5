"""Plain methods to compare the solver with: ``brute_force``, and the textbook integer program.

``model`` states that program, and ``integer_program`` solves it, with one of the ``pulp_solvers``
for the bound and ``rounding`` for the clustering.
"""

"""Plain methods to compare the solver with: ``brute_force`` and the ``integer_program``."""

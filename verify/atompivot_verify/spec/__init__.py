"""The paper's rules, stated once for every judge, and sharing no logic with the reference.

Read ``definitions``, then ``atom_rule`` and ``finder_game``. ``very_good`` is the exact search
that the last of these needs.
"""

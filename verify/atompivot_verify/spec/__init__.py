"""The paper's rules, stated once for every judge, and sharing no logic with the reference.

Read ``definitions``, then ``atom_rule`` and ``finder_game``. ``very_good`` and ``mostly_good`` are
the exact searches for the clusters that a finder must not miss. ``possible_atoms`` is where an atom
step may get to, ``check_rule`` is Check with its queue, and ``randomness`` what a seed means.
``default_schedule`` and ``tight_sets`` describe the default finder, and ``guarantees`` has the
ratios that a finder earns.
"""

"""The graphs that an implementation is run on, and how often.

Read ``stages``, then ``plan``, which lists them for each kind, with ``atom_plan``, ``steering``,
``ladders`` and ``hard_graphs``. ``games`` does the same for a dynamic finder.
"""

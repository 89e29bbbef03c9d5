"""The graphs that an implementation is run on, and how often.

Read ``stages``, then ``plan``, which lists them for each kind, and ``atom_plan``.
"""

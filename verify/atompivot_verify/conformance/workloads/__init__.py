"""The graphs that an implementation is run on, and how often.

Read ``stages``, then ``plan``, which lists them for each kind, with ``atom_plan``, ``ladders`` and
``shortcuts``. ``games`` does the same for a dynamic finder.
"""

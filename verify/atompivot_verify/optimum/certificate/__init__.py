"""The trusted checker of lower bounds. It shares nothing with the solver.

Read ``checker``, then ``open_case``, which is what it knows at one point of a proof. ``files``
reads and writes certificates.
"""

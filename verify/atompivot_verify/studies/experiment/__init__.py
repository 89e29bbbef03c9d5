"""The experiment of the paper's Section 6: planted cliques under growing noise.

Read ``measurement``, then ``tables`` and the ``figure`` with its ``smoothing``.
"""

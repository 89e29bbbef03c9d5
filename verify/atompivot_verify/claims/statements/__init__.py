"""The paper's statements, in its order.

Each module ends with its ``CLAIMS``, so read it from there. Above them stand the checks, which
compare two sides on a graph, and the ``@Algebra`` implications, which Z3 proves for all values.
"""

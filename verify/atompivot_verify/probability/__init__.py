"""Random quantities, and what is known of them.

``branching`` gives exact distributions, and ``symmetric_cost``, on ``bit_sets``, exact expected
costs of larger graphs. ``confidence`` bounds a sampled mean, and ``frequency_test`` tests sampled
events. ``comparison`` says when such bounds settle a statement.
"""

"""Random quantities, and what is known of them.

``branching`` gives exact distributions. ``confidence`` bounds a sampled mean, and
``frequency_test`` tests sampled events. ``comparison`` says when such bounds settle a statement.
"""

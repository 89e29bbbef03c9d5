"""The solver. Nothing here is trusted: the checker confirms its bounds.

Start at ``components``, which takes a quick answer from ``moves`` and ``packing`` and hands the
rest to ``exact``. That applies ``reductions`` to ``groups``, which leaves a ``problem``, and runs
the ``search`` on it. A round of its ``relaxation`` finds ``inequalities`` by ``separation`` in
``windows``, takes ``gradient`` steps from the last ``point``, and ends in exact ``duals``;
``pricing`` lists the pairs when there are too many, and ``rounding`` improves the clusters.
``branching`` chooses where to split the search. ``proof`` records each step for the certificate.

A sparse component first gets the ``sparse_bound``. That takes ``tolls`` from a ``matching`` and the
clusters, removes edges by ``peeling``, and runs the same relaxation on what is left.
"""

"""Every generator of graphs and of deletions.

``builders`` has named constructions and ``small_graphs`` all graphs of a size. From these come the
random ``families``, the search's ``shapes``, the ``gadgets`` on the algorithm's exact thresholds,
and the benchmarks' ``growth_families``, of which some are ``hostile`` to a finder. ``composer``
draws ``recipes`` into a ``sketch``, one ``near_clique`` at a time. ``adversaries`` choose the
deletions that a finder must withstand.
"""

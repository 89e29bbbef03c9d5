"""Every generator of graphs and of deletions.

``builders`` has named constructions and ``small_graphs`` all graphs of a size. From these come the
random ``families``, the ``gadgets`` on the algorithm's exact thresholds, and the benchmarks'
``growth_families``. ``composer`` draws ``recipes`` into a ``sketch``, one ``near_clique`` at a
time. ``adversaries`` delete.
"""

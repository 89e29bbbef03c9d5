"""Every generator of graphs and of deletions.

``builders`` has named constructions and ``small_graphs`` all graphs of a size. From these come the
random ``families``, the ``gadgets`` and ``large_gadgets`` on the algorithm's thresholds, and the
benchmarks' ``growth_families``. ``adversaries`` delete.
"""

"""The one search for the graph with the least slack.

``evolution`` varies ``descriptions`` of graphs: ``patterns`` of twins, composed and drawn graphs,
and plain graphs under ``edits``. ``hasty_optimum`` spares it the graphs that are hard to solve.
"""

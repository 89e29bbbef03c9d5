"""Measurements: cost and time on a folder of graphs, and growth with the number of edges."""

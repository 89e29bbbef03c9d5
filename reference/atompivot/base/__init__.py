"""What everything else builds on: the graph, the error for bad input, and randomness."""

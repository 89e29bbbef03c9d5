"""Each module judges one aspect of a run, and raises ``Fault`` when it is wrong."""

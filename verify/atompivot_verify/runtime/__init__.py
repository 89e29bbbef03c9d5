"""Where work runs: ``executors`` for our own, and ``child_process`` for outside programs."""

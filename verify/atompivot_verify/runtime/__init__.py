"""Where work runs: ``executors`` for our own, and ``child_process`` for outside programs.

``process_tree`` kills a process with its descendants.
"""

"""Where work runs: ``executors`` for our own, and ``child_process`` for outside programs.

``handshake`` asks a cluster for the ``same_code`` and for what the work needs. ``watched_executor``
notices a lost cluster, and ``lost_workers`` names the cause. ``dialogue`` talks to a running
program, and ``resource_meter`` measures one. ``process_tree`` kills a process with its descendants.
"""

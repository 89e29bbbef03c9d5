"""The ``atompivot`` command, and every concern of the terminal.

``main`` finds the ``commands/``. They share ``options``, ``graph_input`` and a ``help_page``, and
print through ``terminal``, which spells out ``symbols`` if it must. ``stopping`` cleans up after
each of them, and ``unexpected_errors`` keeps a crash from being taken for a verdict.
"""

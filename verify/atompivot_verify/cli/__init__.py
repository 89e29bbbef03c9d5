"""The ``atompivot`` command, and every concern of the terminal.

``main`` finds the ``commands/``. They share ``options`` and ``graph_input``, and print through
``terminal``. ``stopping`` cleans up after each of them, and ``unexpected_errors`` keeps a crash
from being taken for a verdict.
"""

"""The ``atompivot`` command."""

"""One module for each command, named after it.

A module defines ``command`` and ``EXAMPLE``, and imports heavy libraries inside ``command``.
"""

"""Edge lists: rows of two names and perhaps more, between blanks, commas, tabs or semicolons.

``rows`` splits the text, ``header`` finds where the edges start, ``columns`` picks the ends and
the weight, and ``parse`` puts them together.
"""

"""Counting all the work that the reference does.

``rewriting`` turns each operation in its source into a call to a ``meter``, which charges by the
``prices``. ``metered_reference`` loads such a copy beside the real one.
"""

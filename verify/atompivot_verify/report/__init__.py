"""A run as one HTML page that needs no script, no other file and no network.

``verification`` and ``validation`` fill a ``page``. Their figures are the ``ratio_plot`` and a
``drawing``, which shows a ``marking`` as a ``ring`` or a ``matrix``.
"""

from atompivot_verify.report.validation import validation_page
from atompivot_verify.report.verification import verification_page

__all__ = ["validation_page", "verification_page"]

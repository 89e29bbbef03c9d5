"""A run as one HTML page that needs no script, no other file and no network.

``verification``, ``validation`` and ``worst_graph`` fill a ``page``, with the ``ratio_plot`` or a
``drawing``, which shows a ``marking`` as a ``ring`` or a ``matrix``.
"""

from atompivot_verify.report.validation import validation_page
from atompivot_verify.report.verification import verification_page
from atompivot_verify.report.worst_graph import worst_graph_page

__all__ = ["validation_page", "verification_page", "worst_graph_page"]

"""A run as one HTML page that needs no script, no other file and no network."""

from atompivot_verify.report.validation import validation_page
from atompivot_verify.report.verification import verification_page

__all__ = ["validation_page", "verification_page"]

"""The exact optimum of correlation clustering, with certificates. See docs/optimum.md."""

from atompivot_verify.optimum.certificate import RejectedCertificateError, certified_bound
from atompivot_verify.optimum.solver import Optimum, optimum

__all__ = ["Optimum", "RejectedCertificateError", "certified_bound", "optimum"]

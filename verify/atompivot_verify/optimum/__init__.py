"""The exact optimum of correlation clustering, with certificates. See docs/optimum.md.

Only ``certificate/`` must be trusted. ``solver/`` proposes, and ``baselines/`` compare.
"""

from atompivot_verify.optimum.certificate.checker import RejectedCertificateError, certified_bound
from atompivot_verify.optimum.result import Optimum
from atompivot_verify.optimum.solver.components import optimum

__all__ = ["Optimum", "RejectedCertificateError", "certified_bound", "optimum"]

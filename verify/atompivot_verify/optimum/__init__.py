"""The exact optimum of correlation clustering."""

from atompivot_verify.optimum.solver import Optimum, optimum

__all__ = ["Optimum", "optimum"]

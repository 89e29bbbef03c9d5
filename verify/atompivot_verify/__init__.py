"""The harness that judges the reference, the paper and other implementations.

The public API is the ``__all__`` of the modules listed here. Importing this package loads none
of them, so that each command pays only for what it uses.
"""

__all__ = ["claims", "conformance", "optimum", "strategies"]

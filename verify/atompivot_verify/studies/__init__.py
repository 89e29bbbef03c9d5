"""Measurements that return data and judge nothing: ``benchmarks/`` and the ``experiment/``."""

import doctest
import importlib
import pkgutil

import pytest

import atompivot
import atompivot_verify

MODULES = [
    found.name
    for package in (atompivot, atompivot_verify)
    for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
]


def examples():
    for name in MODULES:
        for test in doctest.DocTestFinder().find(importlib.import_module(name)):
            if test.examples:
                yield pytest.param(test, id=test.name)


@pytest.mark.parametrize("example", list(examples()))
def test_a_docstrings_example(example):
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example).failed == 0

import pytest

from verify.conformance import fast_code


@pytest.fixture(scope="session")
def fast(tmp_path_factory):
    """The compiled fast.c."""
    if not fast_code.HAS_COMPILER:
        pytest.skip("no C compiler")
    return str(fast_code.compiled(tmp_path_factory.mktemp("fast")))

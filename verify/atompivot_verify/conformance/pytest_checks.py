"""One pytest case for each check, in the manner of scikit-learn's ``parametrize_with_checks``."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from typing import TYPE_CHECKING

from atompivot_verify.conformance.rendering import explanation
from atompivot_verify.conformance.results import Validation, Verdict
from atompivot_verify.conformance.settings import Settings, exact_ratio, kind_named, require_one_of
from atompivot_verify.conformance.validation import Target, default_emits, run_validation

if TYPE_CHECKING:
    import pytest


def parametrize_with_checks(
    implementation: Target,
    *,
    kind: str,
    emits: str | None = None,
    ratio: Fraction | float | str | None = None,
    profile: str = "quick",
    preset: str = "paper",
    seed: int = 0,
    max_vertices: int | None = None,
    expected_failures: Mapping[str, str] | None = None,
    min_vertices: int = 0,
    inclusion: str = "paper",
    keep_going: bool = False,
    sorted_edges: bool = False,
    many_graphs: bool = False,
) -> "pytest.MarkDecorator":
    """Give a test the argument ``check``, a function that raises unless its check passes::

        @parametrize_with_checks(my_pivot, kind="pivot")
        def test_my_pivot(check):
            check()

    The cases share one validation, made when the first is called. ``expected_failures`` maps a
    check's id to the reason that it fails; the other arguments are those of ``validate``.
    """
    import pytest

    settings = Settings(
        kind=kind_named(kind),
        emits=default_emits(implementation) if emits is None else emits,
        ratio=exact_ratio(ratio),
        profile=profile,
        preset=preset,
        seed=seed,
        max_vertices=max_vertices,
        min_vertices=min_vertices,
        inclusion=inclusion,
        keep_going=keep_going,
        sorted_edges=sorted_edges,
        many_graphs=many_graphs,
    )
    ids = [check.value for check in settings.checks]
    marks = {
        require_one_of("expected_failures", it, ids): pytest.mark.xfail(reason=reason, strict=True)
        for it, reason in (expected_failures or {}).items()
    }

    validation = cache(partial(run_validation, implementation, settings, {}))
    cases = [
        pytest.param(_PytestCheck(it, validation), id=it, marks=marks.get(it, ())) for it in ids
    ]
    return pytest.mark.parametrize("check", cases)


@dataclass(frozen=True)
class _PytestCheck:
    """A test's argument: calling it raises unless the check ``id`` passes."""

    id: str
    validation: Callable[[], Validation]

    def __call__(self) -> None:
        import pytest

        check = next((it for it in self.validation().checks if it.id == self.id), None)
        if check is None:
            pytest.skip("no graph that this implementation must take can settle it")
        if check.verdict is Verdict.SKIPPED:
            pytest.skip(check.detail)
        if check.verdict is not Verdict.PASSED:
            pytest.fail(explanation(check), pytrace=False)

"""A validation as text, JSON and JUnit XML."""

import textwrap
from collections.abc import Hashable, Sequence
from fractions import Fraction
from xml.etree import ElementTree

from atompivot.formats.printable import printable
from atompivot_verify.conformance.results import CheckResult, Failure, Ratio, Validation, Verdict

_JSON_VERSION = 1
_EDGES_SHOWN = 12
_RATIO_HEADING = "Cost over the optimum (sample means; a guarantee bounds only the expectation):"
_COVERAGE_HEADING = "The largest size at which each situation arose:"


def as_text(result: Validation) -> str:
    lines = [f"{'check':<23}{'verdict':<14}{'cases':>8}{'non-trivial':>13}  detects a bias of"]
    for check in result.checks:
        bias = "" if check.detectable_bias is None else f"  {check.detectable_bias:.3f}"
        counts = f"{check.cases:>8}{check.nontrivial_cases:>13}"
        lines.append(f"{check.id:<23}{check.verdict:<14}{counts}{bias}")
    lines += ["", _COVERAGE_HEADING]
    for check in result.checks:
        for i, (situation, size) in enumerate(check.coverage):
            lines.append(f"  {'' if i else check.id:<23}{size or 'never':>7}  {situation}")
    if result.ratios:
        lines += ["", _RATIO_HEADING]
        for ratio in result.ratios:
            lines.append(f"  {ratio.family:<26} {_ratio_text(ratio)}  ({_runs_text(ratio.runs)})")
    for check in result.checks:
        if check.failure or (check.detail and check.verdict is not Verdict.SKIPPED):
            lines += ["", explanation(check).rstrip()]
    lines += ["", "Not checked:", *(f"  {item}" for item in result.unchecked)]
    if result.guarantee_reason:
        lines += ["", guarantee_text(result)]
    return printable("\n".join(lines) + "\n")


def guarantee_text(result: Validation) -> str:
    if result.guarantee is None:
        return f"Guarantee: {result.guarantee_reason}."
    bound = f"{float(result.guarantee):g}"
    return f"Guarantee earned on the cases tried: {bound}, as {result.guarantee_reason}."


def summary(result: Validation) -> str:
    word = "PASSED" if result.passed else "FAILED" if result.failures else "INCONCLUSIVE"
    runs = _runs_text(result.runs)
    alarm = f"false-alarm probability at most {result.false_alarm_budget:g}"
    if result.only_graphs:
        return f"{word} as {result.kind} after {runs}, on the given graphs alone ({alarm})"
    choices = f"profile {result.profile}, seed {result.seed}"
    return f"{word} as {result.kind} after {runs} ({choices}, {alarm})"


def explanation(check: CheckResult) -> str:
    body = failure_text(check.failure) if check.failure else f"  {check.detail}\n"
    return f"{check.id}: {check.verdict}. {check.statement}\n{body}"


def failure_text(failure: Failure) -> str:
    graph = failure.graph
    size = f"n = {graph.n}, m = {graph.m}"
    if 0 < graph.m <= _EDGES_SHOWN:
        names = _names(failure, failure.first_vertex)
        size += ": " + ", ".join(f"{names[u]} {names[v]}" for u, v in graph.edges())
    if _is_sample(failure):
        size += " (one of the components counted)"
    fields = {
        "graph": size,
        "seed": None if failure.statistical or failure.uses_names else failure.seed,
        "expected": failure.expected,
        "actual": failure.actual,
        "stderr": textwrap.indent(failure.stderr.strip(), " " * 12).lstrip() or None,
        "hint": failure.hint,
        "saved": failure.path,
        "replay": failure.replay,
    }
    return "".join(f"  {name + ':':<10}{it}\n" for name, it in fields.items() if it is not None)


def as_document(result: Validation) -> dict[str, object]:
    return {
        "version": _JSON_VERSION,
        "passed": result.passed,
        "command": result.command,
        "as": result.kind,
        "emits": result.emits,
        "profile": result.profile,
        "preset": result.preset,
        "seed": result.seed,
        "runs": result.runs,
        "false_alarm_budget": result.false_alarm_budget,
        "detectable_bias": result.detectable_bias,
        "checks": list(map(_check_document, result.checks)),
        "ratios": list(map(_ratio_document, result.ratios)),
        "unchecked": result.unchecked,
        "inclusion": result.inclusion,
        "only_graphs": result.only_graphs,
        "guarantee": None if result.guarantee is None else float(result.guarantee),
        "guarantee_reason": result.guarantee_reason,
    }


def failure_document(failure: Failure) -> dict[str, object]:
    """A failure as JSON data, with vertices from 1 or by name. The edges are in the saved file."""
    names, clusters = _names(failure, first=1), None
    if failure.clusters is not None:
        in_order = sorted(map(sorted, failure.clusters))
        clusters = [[names[v] for v in cluster] for cluster in in_order]
    return {
        "n": failure.graph.n,
        "m": failure.graph.m,
        "clusters": clusters,
        "seed": failure.seed,
        "expected": failure.expected,
        "actual": failure.actual,
        "stderr": failure.stderr,
        "statistical": failure.statistical,
        "path": failure.path and str(failure.path),
        "replay": failure.replay,
        "hint": failure.hint,
    }


def as_junit(result: Validation) -> str:
    """JUnit XML. A check without a verdict is an error, so that CI does not show it as a pass."""
    suite = ElementTree.Element("testsuite", name=f"atompivot validate --as {result.kind}")
    for check in result.checks:
        case = ElementTree.SubElement(suite, "testcase", classname=result.kind, name=check.id)
        if tag := _junit_tag(check.verdict):
            note = ElementTree.SubElement(case, tag, message=printable(check.detail))
            if tag != "skipped":
                note.set("type", check.verdict.value)
                note.text = printable(explanation(check))
    counted = {"tests": ".", "failures": "failure", "errors": "error", "skipped": "skipped"}
    for attribute, tag in counted.items():
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    root = ElementTree.Element("testsuites")
    root.append(suite)
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def _junit_tag(verdict: Verdict) -> str | None:
    if verdict is Verdict.PASSED:
        return None
    if verdict is Verdict.SKIPPED:
        return "skipped"
    return "failure" if verdict.is_failure else "error"


def _names(failure: Failure, first: int) -> Sequence[Hashable]:
    return failure.graph.names if failure.uses_names else range(first, first + failure.graph.n)


def _is_sample(failure: Failure) -> bool:
    return failure.statistical and failure.check != "ratio"


def _check_document(check: CheckResult) -> dict[str, object]:
    return {
        "id": check.id,
        "statement": check.statement,
        "verdict": check.verdict,
        "cases": check.cases,
        "nontrivial_cases": check.nontrivial_cases,
        "undecided_cases": check.undecided_cases,
        "detail": check.detail,
        "detectable_bias": check.detectable_bias,
        "coverage": dict(check.coverage),
        "failure": check.failure and failure_document(check.failure),
    }


def _ratio_document(ratio: Ratio) -> dict[str, object]:
    return {
        "family": ratio.family,
        "runs": ratio.runs,
        "mean_cost": float(ratio.mean_cost),
        "lower_bound": ratio.lower_bound,
        "upper_bound": ratio.upper_bound,
        "low": None if ratio.low is None else float(ratio.low),
        "high": None if ratio.high is None else float(ratio.high),
    }


def _runs_text(runs: int) -> str:
    return "1 run" if runs == 1 else f"{runs} runs"


def _ratio_text(ratio: Ratio) -> str:
    def shown(value: Fraction | None) -> str:
        return "∞" if value is None else f"{float(value):.3f}"

    same = ratio.low == ratio.high
    return shown(ratio.low) if same else f"{shown(ratio.low)} to {shown(ratio.high)}"

"""The public surface of the installed package, as data.

At a release: ``python tests/released_surface.py > tests/release/VERSION.json``.
"""

import dataclasses
import enum
import hashlib
import importlib
import inspect
import json
import re
import sys
import tempfile
from itertools import combinations, product
from pathlib import Path

import typer

import atompivot
import atompivot_verify
from atompivot_verify.claims import CLAIMS
from atompivot_verify.cli.main import build_app
from support import run_cli

# Parts of an option that may grow.
LISTS = ("spellings", "choices")
# The manual documents only these attributes of classes that also have internal ones.
DOCUMENTED = {
    "ClaimResult": "id verdict expected passed cases nontrivial_cases counterexample",
    "Report": "passed claims not_exercised error_probability",
}


def public_objects():
    for name in ("atompivot", *(f"atompivot_verify.{part}" for part in atompivot_verify.__all__)):
        module = importlib.import_module(name)
        for member in module.__all__:
            yield f"{name}.{member}", getattr(module, member)


def attributes(kind):
    own = {*vars(kind)}
    if dataclasses.is_dataclass(kind):
        own |= {field.name for field in dataclasses.fields(kind)}
    if issubclass(kind, enum.Enum):
        own = {*kind.__members__}
    own &= {*DOCUMENTED.get(kind.__name__, " ".join(own)).split()}
    return sorted(name for name in own if not name.startswith("_"))


def names():
    found = []
    for name, value in public_objects():
        found.append(name)
        if inspect.isclass(value):
            found += (f"{name}.{attribute}" for attribute in attributes(value))
    return found


def arguments():
    found = {}
    for name, value in public_objects():
        if inspect.isclass(value):
            members = {f"{name}.{a}": vars(value).get(a) for a in attributes(value)}
            found |= {key: arguments_of(f) for key, f in members.items() if inspect.isfunction(f)}
            if "__init__" not in vars(value):
                continue
        if callable(value):
            found[name] = arguments_of(value)
    return found


def arguments_of(function):
    return [
        {
            "name": parameter.name,
            "position": None if parameter.kind == parameter.KEYWORD_ONLY else position,
            "required": parameter.default is parameter.empty,
            "default": None if parameter.default is parameter.empty else shown(parameter.default),
        }
        for position, parameter in enumerate(inspect.signature(function).parameters.values())
    ]


def shown(default):
    return "a function" if callable(default) else str(default)


def flags():
    group = typer.main.get_command(build_app())
    return {name: options_of(c) for name, c in {"": group, **group.commands}.items()}


def options_of(command):
    positional = [p for p in command.params if p.param_type_name == "argument"]
    return [
        {
            "name": f"argument {positional.index(p)}" if p in positional else p.opts[0],
            "position": None,
            "required": p.required,
            "default": None if p.required else shown(p.default),
            "spellings": [] if p in positional else [*p.opts, *p.secondary_opts],
            "choices": choices_of(p, command),
        }
        for p in command.params
    ]


def choices_of(option, command):
    """Read from the help, as in ``--profile <quick|full>``: Typer's own classes change."""
    spelling, _ = option.get_help_record(typer.Context(command)) or ("", "")
    return re.findall(r"[\w-]+(?=\|)|(?<=\|)[\w-]+", spelling)


def claim_ids():
    return list(CLAIMS)


def sample_graphs():
    """Graphs built without a random generator. They bring pivots, coins, expansion and screens."""

    def near_cliques(sizes, modulus):
        label = [i for i, size in enumerate(sizes) for _ in range(size)]
        pairs = list(combinations(range(len(label)), 2))
        flipped = {(u, v) for u, v in pairs if (31 * u * u + 17 * v * v + u * v) % modulus == 1}
        inside = {(u, v) for u, v in pairs if label[u] == label[v]}
        edges = inside ^ flipped
        return atompivot.Graph(len(label), edges)

    outsiders = [(v, 40) for v in range(36)] + [(v, 41) for v in range(26)] + [(41, 42)]
    return {
        "noisy": near_cliques([9, 8, 7, 3], 11),
        "nearly clean": near_cliques([45, 40, 6], 211),
        "outsiders": atompivot.Graph(43, [*combinations(range(40), 2), *outsiders]),
        "high degree": near_cliques([270, 20], 53),
    }


def clusterings():
    """A digest of the steps and labels of each run."""
    settings = {
        "default": {},
        "pivot": {"algorithm": "pivot"},
        "atom": {"algorithm": "atom", "preset": "experiment"},
        "experiment": {"preset": "experiment"},
        "sharp": {"preset": "sharp"},
        "refined": {"refine": True},
        "paper's schedule": {"schedule": "paper"},
    }
    found = {}
    for (name, graph), (setting, options) in product(sample_graphs().items(), settings.items()):
        if graph.n < 100 or setting in ("default", "pivot", "experiment"):
            runs = [atompivot.cluster(graph, seed=seed, **options) for seed in (0, 1, 2)]
            text = repr([([sorted(s.cluster) for s in r.steps], r.labels.tolist()) for r in runs])
            digest = hashlib.sha256(text.encode()).hexdigest()[:16]
            found[f"{name}, {setting}"] = {"costs": [r.cost for r in runs], "digest": digest}
    return found


def json_keys(folder):
    """Each key of each command's JSON, as a path from the command's name."""
    (folder / "graphs").mkdir()
    (folder / "graphs" / "path.gr").write_text("p cep 4 3\n1 2\n2 3\n3 4\n")
    (folder / "costs.csv").write_text("instance,best\npath,1\n")
    (folder / "labels.txt").write_text("1 a\n2 a\n3 b\n4 b\n")
    graph, nothing = "graphs/path.gr", f"-- {sys.executable} -S -c pass"
    commands = {
        "cluster": f"cluster {graph} --refine --lower-bound --json",
        "optimum": f"optimum {graph} --certificate proof.json --json",
        "check": f"check {graph} labels.txt --certificate proof.json --json",
        "verify": f"verify alg-approx-ratio g-ge-r3 avg-sqr --graph {graph} --jobs 1 --json",
        "verify --list": "verify --list --json",
        "validate": f"validate --as any --emits labels --fail-fast --no-shrink --json {nothing}",
        "bench": "bench graphs --best-known costs.csv --repeats 1 --json",
        "bench --optima": "bench graphs --optima costs.csv --jobs 1 --json",
        "bench --scaling": "bench --scaling --family dense --edges 1000 --repeats 1 --json",
        "vectors": "vectors",
    }
    found = set()
    for name, line in commands.items():
        found |= key_paths(json.loads(run_cli(*line.split(), cwd=folder).stdout), name)
    [saved] = (folder / "atompivot-failures").glob("*.gr")
    claim = Path(__file__).parent / "fixtures" / "claim-failure-v1.gr"
    for name, rest in (("replay validate", [saved, *nothing.split()]), ("replay claim", [claim])):
        found |= key_paths(json.loads(run_cli("replay", "--json", *rest, cwd=folder).stdout), name)
    return sorted(found | key_paths(ratio_document(folder), "validate"))


def ratio_document(folder):
    """A validation that has ratios, from a program that leaves each vertex alone."""
    alone = "n=int(input().split()[2]);[print(v,v) for v in range(1,n+1)]"
    options = ["--as", "exact", "--emits", "labels", "--fail-fast", "--no-shrink", "--json"]
    done = run_cli("validate", *options, "--", sys.executable, "-S", "-c", alone, cwd=folder)
    return json.loads(done.stdout)


def key_paths(value, path):
    if isinstance(value, list):
        return {found for item in value for found in key_paths(item, path)}
    if not isinstance(value, dict):
        return {path}
    return {path}.union(*(key_paths(item, f"{path}: {key}") for key, item in value.items()))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        surface = {
            "names": names(),
            "arguments": arguments(),
            "flags": flags(),
            "claims": claim_ids(),
            "clusterings": clusterings(),
            "json_keys": json_keys(Path(scratch)),
        }
    lines = (
        f"{json.dumps(key)}: {json.dumps(part, ensure_ascii=False)}"
        for key, part in surface.items()
    )
    print("{\n" + ",\n".join(lines) + "\n}")

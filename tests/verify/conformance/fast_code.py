"""The variants of fast.c: the correct ones, and for each fault the check that must catch it.

As a script it measures whole ``quick`` validations, which the default tests are too short for:

    python tests/verify/conformance/fast_code.py faults
    python tests/verify/conformance/fast_code.py all-correct --seeds 20 --emits labels
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from atompivot_verify.conformance import validate

SOURCE = Path(__file__).with_name("fast.c")
HAS_COMPILER = shutil.which("cc") is not None

CORRECT = ("pivot-parallel", "pivot-rounds-that-wait", "skipping", "whimsical", "correct")
# The check that fails, and the start of the name of the graph that makes it fail.
FAULTS = {
    "pivot-last-writer": ("pivot-distribution", "a clique of 12 with pendants"),
    "pivot-lowest-writer": ("pivot-distribution", "a clique of 12 with pendants"),
    "pivot-rounds": ("pivot-distribution", "graphs that tell rounds from pivot"),
    "pivot-rounds-redrawn": ("pivot-distribution", "graphs that tell rounds from pivot"),
    "pivot-aborts-on-a-path": ("runs", "a small graph alone"),
    "no-recheck-above-64": ("no-missed-atom", "a late cluster, of size 150"),
    "no-recheck-above-256": ("no-missed-atom", "a late cluster, of size 300"),
    "minhash-above-256": ("core-clean", "a late cluster"),
    "coin-of-8-bits": ("inclusion-probability", "unlikely neighbours, of size 300"),
    "degrees-of-16-bits": ("core-good", "hubs, of size 65536"),
    "product-of-32-bits": ("core-good", "hubs, of size 65536"),
    "no-recheck-above-1024": ("no-missed-atom", "a late cluster, of size 1130"),
    "minhash-above-1024": ("core-clean", "a late cluster, of size 1130"),
    "extra-discard-above-1024": ("core-clean", "discards at the limit, of size 1130"),
    "one-pass-above-1024": ("expansion-complete", "expansion and likely neighbours, of size 1130"),
    "lenient-expansion-above-1024": (
        "expansion-legal",
        "expansion and likely neighbours, of size 1130",
    ),
    "no-inclusion-above-1024": (
        "inclusion-probability",
        "expansion and likely neighbours, of size 1130",
    ),
    "coin-of-10-bits": ("inclusion-probability", "unlikely neighbours, of size 1130"),
}


def compiled(folder):
    subprocess.run(["cc", "-O2", "-o", folder / "fast", SOURCE], check=True)
    return folder / "fast"


def claim_of(variant, emits="trace"):
    if variant == "pivot-aborts-on-a-path":
        return {"kind": "any", "emits": "labels"}
    if variant.startswith("pivot"):
        return {"kind": "pivot", "emits": "labels"}
    return {"kind": "atom-pivot", "emits": emits}


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("variants", nargs="+", help="faults, all-correct, or names of variants")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--emits", choices=["trace", "labels"], default="trace")
    parser.add_argument("--preset", default="paper")
    options = parser.parse_args()
    groups = {"faults": FAULTS, "all-correct": CORRECT}
    variants = [it for name in options.variants for it in groups.get(name, [name])]
    surprises = 0
    with tempfile.TemporaryDirectory() as folder:
        program = compiled(Path(folder))
        for seed in range(options.first_seed, options.first_seed + options.seeds):
            for variant in variants:
                start, claim = time.monotonic(), claim_of(variant, options.emits)
                how = {"seed": seed, "preset": options.preset, "fail_fast": True, "shrink": False}
                result = validate([program, variant, claim["emits"]], **claim, **how)
                failed = [failure.check for failure in result.failures]
                surprises += not (failed if variant in FAULTS else result.passed)
                outcome = ", ".join(failed) or ("passed" if result.passed else "inconclusive")
                seconds = time.monotonic() - start
                print(f"seed {seed}, {variant}: {outcome} ({seconds:.0f} s)", flush=True)
    return bool(surprises)


if __name__ == "__main__":
    sys.exit(main())

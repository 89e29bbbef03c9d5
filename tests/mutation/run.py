"""Mutate the reference, with ``atompivot verify`` as the only test: python tests/mutation/run.py

Each mutant first meets the claims ``reference/…`` that see most of its file. If it survives, and
its ``behaviour`` differs, it meets all the claims. The rest are listed to be read.
"""

import argparse
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from itertools import count
from pathlib import Path
from random import Random

from mutants import mutants_of

HERE = Path(__file__).parent
PACKAGE = HERE.parents[1] / "reference" / "atompivot"
VERIFY = ["-m", "atompivot_verify", "verify", "--fail-fast", "--no-shrink", "--jobs=1", "--json"]
# By the start of a file's path. A claim's cases do not depend on which others run with it.
FIRST_CLAIMS = {
    "refinement": "refinement seeds",
    "base/binomial": "check",
    "base/randomness": "randomness bad-input",
    "base/graph": "graph bad-input",
    "algorithm/checking": "bad-input check batches",
    "algorithm/parameters": "parameters bad-input",
    "algorithm/definitions": "definitions",
    "algorithm/atom_finding": "copies batches seeds",
    "practical/definitions": "definitions bad-input",
    "practical/atom_step": "cluster seeds",
    "practical/batched_queue": "bad-input batches seeds",
    "practical": "bad-input finder screens seeds",
    "": "parameters bad-input definitions cluster seeds",
}
SECONDS = count(1)
CHEAP_SECONDS, WHOLE_SECONDS, MOST_BYTES = 20, 400, 3 * 2**30


def run(folder, arguments, seconds):
    def limit():
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))

    path = os.pathsep.join(map(str, (folder, HERE.parents[1] / "verify")))
    bytecode = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
    return subprocess.run(
        [sys.executable, *arguments],
        env={**os.environ, **bytecode, "PYTHONPATH": path},
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        preexec_fn=limit,
        check=False,
    )


def verdict(done):
    """How ``verify`` ended, in a word and a detail; None if it passed."""
    if done.returncode == 0:
        return None
    last_words = done.stderr.strip().rpartition("\n")[2][:80]
    if done.returncode != 1:
        return ("hangs" if done.returncode < 0 else f"exit {done.returncode}"), last_words
    return "killed", json.loads(done.stdout)["stopped"] or "at the end"


def behaviour(folder):
    return run(folder, [HERE / "behaviour.py"], CHEAP_SECONDS).stdout


def write(path, source):
    path.write_text(source, encoding="utf-8")
    # Python tells a changed file by its size and its second, so each version gets its own.
    second = next(SECONDS)
    os.utime(path, (second, second))


def fate(folder, file, unchanged, always_whole):
    names = next(it for start, it in FIRST_CLAIMS.items() if file.as_posix().startswith(start))
    first = [f"reference/{name}" for name in names.split()]
    if ended := verdict(run(folder, [*VERIFY, *first], CHEAP_SECONDS)):
        return ended
    if not always_whole and behaviour(folder) == unchanged:
        return "to be read", "its behaviour looks the same"
    return verdict(run(folder, VERIFY, WHOLE_SECONDS)) or ("survived", "all the claims")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sample", type=int, default=100, help="how many mutants")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", type=int, nargs="+", help="these numbers of the sample")
    parser.add_argument("--whole", action="store_true", help="all claims, whatever the behaviour")
    options = parser.parse_args()
    every, fates = list(mutants_of(PACKAGE)), Counter()
    print(f"{options.sample} of {len(every)} mutants, under seed {options.seed}", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        copy = shutil.copytree(PACKAGE, folder / PACKAGE.name)
        unchanged = behaviour(folder)
        everything = [f"reference/{name}" for it in FIRST_CLAIMS.values() for name in it.split()]
        if not unchanged or verdict(run(folder, [*VERIFY, *everything], CHEAP_SECONDS)):
            sys.exit("the reference fails without any mutation")
        for number, mutant in enumerate(Random(options.seed).sample(every, options.sample), 1):
            if not options.only or number in options.only:
                original = (copy / mutant.file).read_text(encoding="utf-8")
                write(copy / mutant.file, mutant.source())
                word, detail = fate(folder, mutant.file, unchanged, options.whole)
                write(copy / mutant.file, original)
                fates[word] += 1
                print(f"{number:3} {word} ({detail}) {mutant}", flush=True)
    print(", ".join(f"{times} {word}" for word, times in fates.most_common()))


if __name__ == "__main__":
    main()

"""Building the Coq sources in a cache, and running Coq's programs on the result."""

import hashlib
import logging
import os
import re
import shutil
import tempfile
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from atompivot import InputError
from atompivot.formats.atomic import write_atomically
from atompivot_verify.runtime.child_process import ending, run_tool
from atompivot_verify.runtime.same_code import coq_folder

_LOAD_PATH = ("-Q", ".", "AtomPivot")
_CHARACTERS_QUOTED = 600
_DIGEST_BYTES = hashlib.sha256().digest_size
# Coq reports these as it does a wrong proof, but they say nothing about the proof.
_BREAKDOWN = re.compile("Out of memory|Stack overflow|System error|User interrupt|Anomaly", re.I)
_UNFIT_COMPILED_FILE = re.compile(r"inconsistent assumptions|\.vo\b", re.I)


class CoqError(Exception):
    """Coq rejected something. The message names it, with the end of Coq's own."""


class CoqBreakdownError(CoqError):
    """Coq failed without judging what it was given."""


class _Commands(NamedTuple):
    compile: tuple[str, ...]
    check: tuple[str, ...]


# Coq is called Rocq from version 9 on, and an installation of that need not have the old names.
_ROCQ = _Commands(compile=("rocq", "compile"), check=("rocq", "check"))
_COQ = _Commands(compile=("coqc",), check=("coqchk",))


def source_text(name: str) -> str:
    return (coq_folder() / name).read_text(encoding="utf-8")


def source_files() -> list[str]:
    """The files of the development, each after those that it needs."""
    listed = source_text("_CoqProject").split()
    return [name for name in listed if name.endswith(".v")]


def spec_files() -> list[str]:
    return [name for name in source_files() if name.startswith("Spec/")]


def is_installed() -> bool:
    return all(shutil.which(command[0]) for command in _commands())


def require_coq() -> None:
    if not is_installed():
        raise InputError(
            "this needs Coq 8.16 or later, with coqc and coqchk or else rocq on the PATH: "
            "'apt-get install coq' on Debian and Ubuntu, or 'opam install coq'"
        )


@contextmanager
def built(files: Sequence[str], *, afresh: Container[str] = ()) -> Iterator[Path]:
    """A temporary folder with ``files`` compiled.

    A compiled file is kept in the cache under the digest of its source and of all that was
    compiled before it, so a changed file is compiled again, and so is each one after it.
    So is a damaged one. The files in ``afresh`` are compiled whatever the cache holds.
    """
    require_coq()
    with tempfile.TemporaryDirectory(prefix="atompivot-coq-") as name:
        folder = Path(name)
        history = hashlib.sha256(_run(folder, _commands().compile, "--version").encode())
        for file in files:
            source, compiled = folder / file, folder / f"{file}o"
            source.parent.mkdir(exist_ok=True)
            source.write_bytes((coq_folder() / file).read_bytes())
            history.update(file.encode() + b"\0" + source.read_bytes())
            cached = _cache_folder() / f"{history.hexdigest()}.compiled"
            if file not in afresh and (content := _kept(cached)):
                compiled.write_bytes(content)
            else:
                _run(folder, _commands().compile, *_LOAD_PATH, file)
                _keep(compiled, cached)
            history.update(compiled.read_bytes())
        yield folder


def run_script(folder: Path, script: str) -> str:
    """What Coq prints for ``script``, which may require the modules built in ``folder``."""
    (folder / "Script.v").write_text(script, encoding="utf-8")
    return _run(folder, _commands().compile, *_LOAD_PATH, "Script.v")


def recheck(folder: Path, files: Sequence[str]) -> None:
    """Have ``coqchk`` check every proof in ``files``. Coq's own library is taken as installed."""
    modules = (f"AtomPivot.{file.removesuffix('.v').replace('/', '.')}" for file in files)
    each_alone = [argument for module in modules for argument in ("-norec", module)]
    _run(
        folder, _commands().check, "-silent", "-bytecode-compiler", "yes", *_LOAD_PATH, *each_alone
    )


def _commands() -> _Commands:
    return _ROCQ if shutil.which("rocq") else _COQ


def _cache_folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "atompivot", "coq")


def _keep(compiled: Path, cached: Path) -> None:
    content = compiled.read_bytes()
    # A cache that cannot be written only costs time.
    with suppress(OSError, InputError):
        cached.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(cached, hashlib.sha256(content).digest() + content)


def _kept(cached: Path) -> bytes | None:
    """What ``_keep`` was given, if it is still there and intact."""
    try:
        stored = cached.read_bytes()
    except OSError:
        return None
    digest, content = stored[:_DIGEST_BYTES], stored[_DIGEST_BYTES:]
    if hashlib.sha256(content).digest() == digest:
        return content
    logging.getLogger(__name__).warning("Rebuilding a damaged file of the Coq cache: %s", cached)
    return None


def _run(folder: Path, command: Sequence[str], *arguments: str) -> str:
    done = run_tool([*command, *arguments], folder)
    if not done.status:
        return done.stdout.decode(errors="replace")
    said = " ".join((done.stderr or done.stdout).decode(errors="replace").split())
    failed, quoted = f"{' '.join(command)} failed on {arguments[-1]}", said[-_CHARACTERS_QUOTED:]
    if _UNFIT_COMPILED_FILE.search(said):
        raise CoqBreakdownError(f"{failed}: {quoted} Try deleting the cache, {_cache_folder()}")
    if done.status < 0 or "Error" not in said or _BREAKDOWN.search(said):
        raise CoqBreakdownError(f"{failed}, {ending(done.status)}: {quoted}".removesuffix(": "))
    raise CoqError(f"{failed}: {quoted}")

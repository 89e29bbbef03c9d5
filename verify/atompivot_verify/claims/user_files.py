"""A user's Python file of conjectures or algorithms. Its text travels to the workers."""

import sys
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache, partial
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType

from atompivot import InputError
from atompivot_verify.claims.model import Case, Claim
from atompivot_verify.probability.comparison import Comparison, UnsettledError


@dataclass(frozen=True)
class UserFile:
    """The path and text of a Python file. Reading its ``names`` runs it, once in each process."""

    path: str
    source: bytes

    @staticmethod
    def read(path: str) -> "UserFile":
        try:
            return UserFile(path, Path(path).read_bytes())
        except OSError as error:
            raise InputError(f"cannot read it: {error.strerror}", source=path) from None

    @property
    def names(self) -> Mapping[str, object]:
        return _names(self)

    def conjectures(self) -> list[Claim]:
        found = [name for name, it in self.names.items() if isinstance(it, Claim)]
        if not found:
            raise InputError("it has no function marked @claims.conjecture", source=self.path)
        return list({claim.id: claim for claim in map(self._conjecture, found)}.values())

    def _conjecture(self, name: str) -> Claim:
        claim = self.names[name]
        assert isinstance(claim, Claim)
        return self.adopted(claim, rebuild=partial(self._conjecture, name))

    def adopted(self, claim: Claim, rebuild: "partial[Claim]") -> Claim:
        """``claim``, with its exceptions blamed on this file. A worker calls ``rebuild`` for it."""

        def check(case: Case) -> Iterator[Comparison]:
            with _blamed_on(self.path, f", on {case.graph}"):
                yield from claim.check(case) if claim.check else ()

        return replace(claim, check=check, rebuild=rebuild, file=self.path)


@cache
def _names(file: UserFile) -> Mapping[str, object]:
    module = ModuleType(f"atompivot_user_file_{id(file)}")
    sys.modules[module.__name__] = module
    module.__file__ = file.path
    # As for a script, so that it can import the files beside it.
    sys.path.append(str(Path(file.path).absolute().parent))
    with _blamed_on(file.path):
        exec(compile(decode_source(file.source), file.path, "exec"), vars(module))
    return vars(module)


@contextmanager
def _blamed_on(path: str, where: str = "") -> Iterator[None]:
    """An exception becomes bad input, at the file's last line that it passed through."""
    try:
        yield
    except UnsettledError:
        raise
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        line = next((it.lineno for it in reversed(frames) if it.filename == path), None)
        cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        if isinstance(error, SyntaxError):
            line, cause = error.lineno, f"SyntaxError: {error.msg}"
        raise InputError(cause + where, source=path, line=line) from None

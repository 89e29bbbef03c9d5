"""A second copy of the reference, loaded from its source with a meter in each module."""

import builtins
import inspect
import operator
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from types import ModuleType
from typing import TypeVar

from atompivot_verify.claims.quantities.work.meter import METERED_PACKAGE, Meter, Work
from atompivot_verify.claims.quantities.work.rewriting import METER, OPERATORS, metered_code

Function = TypeVar("Function", bound=Callable[..., object])


def source_of(module: str) -> str:
    # Importing it also serves ``dataclass``, which looks for a class's module by name.
    return inspect.getsource(import_module(module))


class MeteredReference:
    """Its classes are its own, so give its functions only its own graphs and parameters."""

    def __init__(self) -> None:
        self._modules: dict[str, ModuleType] = {}
        self._meters: dict[str, Meter] = {}

    def function(self, path: str) -> Callable[..., object]:
        """A function or class by its path below the package, such as ``base.graph.Graph``."""
        module, _, name = f"{METERED_PACKAGE}.{path}".rpartition(".")
        found: Callable[..., object] = getattr(self._module(module), name)
        return found

    def prepaid(self, function: Function) -> Function:
        """Let metered code call ``function``, whose caller counts its work in some other way."""
        function.__module__ = METERED_PACKAGE
        return function

    def collect(self) -> dict[str, Work]:
        """The work since the last call, by the last name of the module that did it."""
        by_module: dict[str, Work] = {}
        for module, meter in self._meters.items():
            name = module.rpartition(".")[2]
            by_module[name] = by_module.get(name, Work()) + meter.collect()
        return by_module

    def _module(self, name: str) -> ModuleType:
        if package := name.rpartition(".")[0]:
            self._module(package)
        if name not in self._modules:
            code = metered_code(source_of(name), f"<metered {name}>")
            module = self._modules[name] = ModuleType(name)
            self._meters[name] = Meter()
            vars(module)["__builtins__"] = {**vars(builtins), "__import__": self._import}
            vars(module).update({METER: self._meters[name], OPERATORS: operator})
            exec(code, vars(module))
        return self._modules[name]

    def _import(
        self,
        name: str,
        globals: Mapping[str, object] | None = None,
        locals: Mapping[str, object] | None = None,
        fromlist: Sequence[str] | None = None,
        level: int = 0,
    ) -> ModuleType:
        if name.partition(".")[0] != METERED_PACKAGE:
            return __import__(name, globals, locals, fromlist or (), level)
        module = self._module(name)
        for member in fromlist or ():
            if not hasattr(module, member):
                setattr(module, member, self._module(f"{name}.{member}"))
        return module

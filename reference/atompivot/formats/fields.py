"""Which column or attribute of a list of pairs is the weight.

One rule serves files and Python objects alike: a field that could decide whether a pair is an
edge is used or asked about, and never dropped.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeGuard

from atompivot.formats.advice import ABOVE, BELOW, Options, RefusalError
from atompivot.formats.headings import names_distance, names_weight
from atompivot.formats.text import shown
from atompivot.formats.weights import Weighing, is_missing, weight_value

_MOST_NAMES_LISTED = 6


@dataclass(frozen=True, eq=False)
class Field:
    """A column or an attribute. It has ``numbers`` if at least half of its values are weights."""

    name: str
    numbers: frozenset[float]

    @staticmethod
    def of(name: str, values: Iterable[object]) -> "Field":
        present = [value for value in values if not is_missing(value)]
        letters = {value.lower() for value in present if _is_letter(value)}
        # One letter is a sign only beside its opposite: F is false beside T, but not beside M.
        if letters and letters not in ({"t", "f"}, {"y", "n"}) and not names_weight(name):
            present = ["?" if _is_letter(value) else value for value in present]
        numbers = [number for number in map(weight_value, present) if number is not None]
        return Field(name, frozenset(numbers if 2 * len(numbers) >= len(present) else ()))

    @property
    def holds_signs(self) -> bool:
        """Whether it says yes or no, and sometimes no."""
        return self.numbers <= {-1, 0, 1} and (-1 in self.numbers or len(self.numbers) > 1)

    @property
    def holds_fractions(self) -> bool:
        return not all(number.is_integer() for number in self.numbers)

    @property
    def could_decide(self) -> bool:
        """Whether it could tell edges from other pairs, which a year or a colour could not."""
        is_score = self.holds_fractions or min(self.numbers, default=0) < 0
        return bool(self.numbers) and (is_score or self.holds_signs or names_weight(self.name))


def _is_letter(value: object) -> TypeGuard[str]:
    return isinstance(value, str) and len(value) == 1 and value.isalpha()


def attribute_fields(attributes: Iterable[Mapping[str, object]]) -> list[Field]:
    """A field for each key that the attributes of any pair have."""
    values = defaultdict(list)
    for each in attributes:
        for key, value in each.items():
            values[str(key)].append(value)
    return [Field.of(key, found) for key, found in values.items()]


def rival_weights(fields: Sequence[Field], weighing: Weighing) -> list[Field]:
    """The fields that their names or their signs show to be weights."""
    named = {field for field in fields if field.numbers and names_weight(field.name)}
    if weighing.has_bound:
        is_below = weighing.below is not None
        named = {field for field in named if names_distance(field.name) == is_below} or named
    return [field for field in fields if field in named or field.holds_signs]


def bounds_for(heading: str) -> tuple[Options, ...]:
    return (BELOW,) if names_distance(heading) else (ABOVE, BELOW)


def require_direction(field: Field, weighing: Weighing, insisting: Options) -> None:
    """Refuse to keep the far pairs of a field that the user did not name."""
    if weighing.threshold is not None and names_distance(field.name):
        cause = f"{shown(field.name)} is small for pairs that are alike; name it to keep the others"
        raise RefusalError(cause, {**weighing.no_bound, **BELOW}, insisting)


def choose_attribute(fields: Sequence[Field], weighing: Weighing) -> Field | None:
    """The attribute that is the weight, if one is. None is also the answer if all are 1."""
    if weighing.weight == "":
        return None
    if weighing.weight is not None:
        chosen = next((field for field in fields if field.name == weighing.weight), None)
        if chosen is None:
            cause = f"no pair has the attribute {shown(weighing.weight)}"
            raise RefusalError(cause + (f"; they have {listed(fields)}" if fields else ""))
    elif chosen := _only_rival(fields, weighing):
        require_direction(chosen, weighing, {"weight": chosen.name})
    if chosen and not weighing.has_bound:
        cause = f"the attribute {shown(chosen.name)} holds weights"
        raise RefusalError(cause, *bounds_for(chosen.name), {"weight": ""})
    return chosen


def _only_rival(fields: Sequence[Field], weighing: Weighing) -> Field | None:
    deciding = [field for field in fields if field.could_decide]
    if not weighing.has_bound:
        deciding = [field for field in deciding if field.numbers != {1}]
    rivals = rival_weights(deciding, weighing) or deciding
    if any(field.name == "weight" and len(field.numbers) > 1 for field in rivals):
        # To the graph libraries this name is the weight. Only signs can contradict it.
        rivals = [field for field in rivals if field.name == "weight" or field.holds_signs]
    if len(rivals) > 1:
        names = [*(field.name for field in rivals), ""]
        cause = f"each of {listed(rivals)} could be the weight"
        raise RefusalError(cause, *({"weight": name} for name in names))
    if fields and not rivals and weighing.has_bound:
        cause = f"the bound has no effect, since none of {listed(fields)} looks like a weight"
        ideas = ({"weight": field.name} for field in fields if field.numbers)
        raise RefusalError(cause, weighing.no_bound, *ideas)
    return rivals[0] if rivals else None


def listed(fields: Sequence[Field]) -> str:
    names = [shown(field.name) for field in fields[:_MOST_NAMES_LISTED]]
    return ", ".join(names) + (", …" if len(fields) > len(names) else "")

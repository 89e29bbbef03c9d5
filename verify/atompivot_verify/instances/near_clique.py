"""One near-clique of a composed graph, with its missing edges and its outsiders."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import cycle
from random import Random

from atompivot import Parameters
from atompivot_verify.instances.recipes import Hangers, Holes, Misfits, Recipe, Rivals
from atompivot_verify.instances.sketch import Sketch
from atompivot_verify.spec.atom_rule import expansion_threshold


class NearClique:
    """The recipe's clique, drawn into ``sketch`` without its lock and its company.

    Each trait gives members *flaws*: missing edges, or edges to outsiders. ``tolerance`` is how
    many flaws Clean allows a member, and ``may_discard`` how many members may have more.
    """

    def __init__(
        self,
        sketch: Sketch,
        recipe: Recipe,
        parameters: Parameters,
        rng: Random,
        shared: Collection[int] = (),
    ) -> None:
        self._sketch, self._parameters, self._rng = sketch, parameters, rng
        self.members = sketch.add_clique(recipe.size, shared)
        self.outsiders: list[int] = []
        self._flaws = Counter[int]()
        self._very_good_flaws = math.floor((parameters.epsilon * recipe.size) ** 2)
        self._spare_flaws = self._very_good_flaws if recipe.is_very_good else recipe.size**2
        # Where every member has a hole, so has the centre, whose neighbourhood is then smaller.
        self._holes_at_centre = int(recipe.holes in (Holes.MATCHING, Holes.STARS))
        self.tolerance = math.floor(parameters.alpha * (recipe.size - self._holes_at_centre))
        self.may_discard = math.floor(parameters.beta * (recipe.size - self._holes_at_centre))
        misfits = self._add_misfits(recipe.misfits)
        if recipe.holes is not Holes.FEW:
            self._add_holes(recipe.holes, self.members[misfits:])
        self._add_rivals(recipe.rivals)
        self._add_hangers(recipe.hangers)
        if recipe.holes is Holes.FEW:
            # These come last, to use up exactly what the other traits have left.
            self._add_holes(recipe.holes, self.members[misfits:])

    def least_flawed(self, count: int) -> list[int]:
        """Members that can best bear another flaw: first those that Clean discards anyway."""
        shuffled = self._rng.sample(self.members, len(self.members))
        return sorted(shuffled, key=lambda u: 0 if self._is_misfit(u) else self._flaws[u])[:count]

    def _is_misfit(self, u: int) -> bool:
        return self._flaws[u] > self.tolerance

    def _attach(self, targets: Sequence[int]) -> int | None:
        """A new outsider adjacent to these members, if there are flaws to spare."""
        if len(targets) > self._spare_flaws:
            return None
        self._spare_flaws -= len(targets)
        self._flaws.update(targets)
        self.outsiders.append(self._sketch.add_vertex(targets))
        return self.outsiders[-1]

    def _separate(self, u: int, others: Sequence[int]) -> None:
        """Cut the edges from ``u`` to these members, as far as there are flaws to spare."""
        others = [v for v in others if v in self._sketch.rows[u]][: self._spare_flaws // 2]
        self._spare_flaws -= 2 * len(others)
        self._flaws.update([*others, *[u] * len(others)])
        self._sketch.separate(u, others)

    def _add_misfits(self, misfits: Misfits) -> int:
        """Make misfits of the first members, and return how many.

        Each gets one of the ``counts`` of flaws, of which one of the ``shares`` is missing edges.
        """
        rng, size = self._rng, len(self.members)
        limit = max(0, self.tolerance - self._holes_at_centre)
        if misfits is Misfits.AT_ALPHA:
            counts = [limit + 1, limit] * min(2, self.may_discard) or [1]
            shares = [0.0, 0.0, 0.5, 0.5]
        elif misfits is Misfits.PEELING:
            counts, shares = [max(size // 8, 80)] * (self.may_discard + 1), [0.0]
        elif misfits is Misfits.NONE:
            return 0
        else:
            flaws = limit + rng.choice([1, 1, 2, 1 + size // 5])
            counts = [flaws] * (self.may_discard + (misfits is Misfits.PAST_BETA))
            shares = [rng.choice([0.0, 0.0, 0.5, 1.0])]
        others = self.members[len(counts) :]
        for u, flaws, missing_share in zip(self.members, counts, cycle(shares)):
            rng.shuffle(others)
            missed = sorted(others, key=self._flaws.__getitem__)[: int(missing_share * flaws)]
            self._separate(u, missed)
            for _ in range(flaws - len(missed)):
                self._attach([u])
        return len(counts)

    def _add_holes(self, holes: Holes, members: Sequence[int]) -> None:
        """Cut edges among ``members``: at random, or as disjoint stars that cover them."""
        rng, stars = self._rng, 0
        if holes is Holes.MATCHING:
            stars = len(members) // 2
        elif holes is Holes.STARS:
            stars = max(1, self.may_discard - 1)
        elif holes is Holes.FEW:
            self._spare_flaws = min(self._spare_flaws, self._very_good_flaws)
            # With larger stars, Clean at one star's centre would discard the others'.
            leaves = rng.randint(1, max(1, self.tolerance * 2 // 5))
            stars = min(math.ceil(self._spare_flaws / 2 / leaves), len(members) // (leaves + 1))
            members = members[: stars * (leaves + 1)]
        elif holes is Holes.NOISE:
            chance = float(self._parameters.alpha) / rng.uniform(1.7, 12)
            for place, u in enumerate(members):
                self._separate(u, [v for v in members[:place] if rng.random() < chance])
        for place, u in enumerate(members[:stars]):
            self._separate(u, members[stars + place :: stars])

    def _add_rivals(self, rivals: Rivals) -> None:
        """Add outsiders near the threshold of expansion. A positive surplus qualifies."""
        rng, size = self._rng, len(self.members)
        surpluses = {
            Rivals.NONE: [],
            Rivals.JUST_SHORT: [0],
            Rivals.JUST_ENOUGH: [1],
            Rivals.IN_TURN: [1, 1, 0],
            Rivals.MIXED: [rng.randint(-2, 3) for _ in range(rng.randint(2, 4))],
        }[rivals]
        earlier: list[int] = []
        for place, surplus in enumerate(surpluses):
            if rivals is Rivals.IN_TURN:
                # Each is adjacent to the others, and an absorbed one is a link and not an other.
                friends, absorbed, others = earlier, place, len(surpluses) - place
            else:
                friends, absorbed = [v for v in earlier if rng.random() < 0.5], 0
                others = 1 + len(friends)
            pendants = rng.choice([0, 0, rng.randint(0, size // 2)])
            threshold = expansion_threshold(size + absorbed, self._parameters.margin)
            links, odd = divmod(threshold + surplus + others + pendants - 2 * absorbed + 1, 2)
            if (rival := self._attach(self.least_flawed(links))) is not None:
                self._sketch.join(rival, friends)
                self._sketch.add_pendants(rival, pendants + 1 - odd)
                earlier.append(rival)

    def _add_hangers(self, hangers: Hangers) -> None:
        rng, size = self._rng, len(self.members)
        # One member is spared, so that a small clique still has a centre without a flaw.
        room = max(1, math.floor(self._parameters.epsilon * size)) * size - 1
        if hangers is Hangers.PENDANTS:
            for u in self.least_flawed(rng.choice([1, rng.randint(1, size)])):
                self._attach([u])
        elif hangers is Hangers.CROWD:
            for _, u in zip(range(room), cycle(self.members)):
                self._attach([u])
        elif hangers is Hangers.HALVES:
            most = max(1, expansion_threshold(size, self._parameters.margin) // 2)
            links = most
            while room > 0:
                self._attach(self.least_flawed(min(room, links)))
                room, links = room - links, most - rng.randint(0, most // 8)
        elif hangers is Hangers.MIXED:
            for _ in range(rng.randint(1, max(2, self.tolerance))):
                self._add_any_hanger()

    def _add_any_hanger(self) -> None:
        """An outsider with any number of links, and with neighbours of its own."""
        rng, size = self._rng, len(self.members)
        links = rng.randint(1, rng.choice([size, size, 1 + size // 5]))
        targets = (
            self.least_flawed(links) if rng.random() < 0.7 else rng.sample(self.members, links)
        )
        friends = rng.sample(self.outsiders, min(len(self.outsiders), rng.randint(0, 3)))
        if (hanger := self._attach(targets)) is None:
            return
        count = rng.choice([0, rng.randint(1, 4), rng.randint(0, size)])
        if rng.random() < 0.5:
            self._sketch.add_pendants(hanger, count)
        else:
            attached = (self._attach([u]) for u in self.least_flawed(count))
            friends += (v for v in attached if v is not None)
        self._sketch.join(hanger, friends)

"""Graphs that punish a shortcut of fast code which does no harm on most inputs."""

from collections.abc import Iterator

from atompivot_verify.conformance.judges.run import Purpose
from atompivot_verify.conformance.probes import Probe
from atompivot_verify.conformance.settings import Settings
from atompivot_verify.conformance.workloads.atom_plan import takes_good_clusters
from atompivot_verify.conformance.workloads.stages import Builder, Stage, copied
from atompivot_verify.instances import gadgets
from atompivot_verify.instances.builders import clique

# Its file is longer than 1 MiB, which is a common size for a buffer.
_LONG_PATH = 110_000


def shortcut_stages(settings: Settings) -> Iterator[Stage]:
    """The stages for an implementation that takes pivot steps."""
    # Drawing until a remaining vertex comes up gets slow once most are gone, and is cut short.
    shapes = [("the clique on 13 vertices", clique(13), 230), ("the path", gadgets.path(3), 60)]
    thinned = copied("paths that outlast most vertices", shapes)
    yield Stage(thinned, 16 * settings.effort, Purpose.DISTRIBUTION)
    if settings.traced and settings.kind.takes_atom_steps:
        yield from _atom_shortcuts(settings)
    # Ties between short random keys, and narrow keys of edges. Atom-pivot's quick has no time left.
    if settings.traced and (settings.kind.is_plain_pivot or settings.profile == "full"):
        yield Stage(_long_path(), 2)


def _atom_shortcuts(settings: Settings) -> Iterator[Stage]:
    parameters = settings.parameters
    # A weak hash of a neighbourhood collides only between vertices with nearby numbers.
    name = "every numbering of 5 vertices"
    yield Stage(Builder(name, lambda: Probe(name, gadgets.every_numbered_graph(5))))
    # Cores that are found together go stale when the first is taken.
    pairs = [("two atoms", gadgets.touching_atoms(parameters), 130)]
    yield Stage(copied("atoms that touch", pairs))
    if settings.profile == "full" and settings.inclusion == "paper":
        # Threads that share out the coins of a crowded step may share their seed too.
        crowded = gadgets.with_pendants(clique(105), [3] * 105)
        crowds = copied("atoms with hundreds of coins", [("an atom", crowded, 30)])
        yield Stage(crowds, 6, wanted=takes_good_clusters)


def _long_path() -> Builder:
    name = "a long path with chords"
    return Builder(name, lambda: Probe(name, gadgets.path_with_colliding_edges(_LONG_PATH)))

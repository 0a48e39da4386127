"""One ready-made graph from each random family."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from solver.datasets.dataset import Dataset, Entry
from solver.datasets.generators import barabasi_albert, erdos_renyi, forest_fire, watts_strogatz

_NODES = 300

# generator, k, description, who defined the model
_FAMILIES = (
    (barabasi_albert, 20, "A tree whose hubs attract new links.", "Barabási and Albert 1999"),
    (erdos_renyi, 45, "Links placed uniformly at random.", "Erdős and Rényi 1959"),
    (forest_fire, 35, "Newcomers link to friends of friends.", "Leskovec et al. 2005"),
    (watts_strogatz, 50, "A ring lattice with a few shortcuts.", "Watts and Strogatz 1998"),
)


def entries() -> Iterator[Entry]:
    for generator, k, description, authors in _FAMILIES:
        name = generator.__name__.replace("_", "-")
        dataset = Dataset(name, "generated", description, f"Model of {authors}", k)
        yield Entry(dataset, partial(generator, _NODES, seed=1))

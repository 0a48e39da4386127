"""The double-backbone crossover of Zhou, Hao and Glover (2019)."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from solver.cnp.solution import Solution


def double_backbone(
    first: Solution, second: Solution, inherit_probability: float, rng: Generator
) -> NDArray[np.uint32]:
    """All shared nodes and some of the others. The local search repairs the size."""
    nodes = np.concatenate([first.indices, second.indices])
    nodes.sort()
    repeated = nodes[1:] == nodes[:-1]
    keep = rng.random(len(nodes)) < inherit_probability
    keep[:-1] |= repeated
    keep[1:] &= ~repeated
    return nodes[keep]

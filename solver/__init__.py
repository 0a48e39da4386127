"""Variable Population Memetic Search for the Critical Node Problem."""

from solver import datasets, export, layout
from solver.api import solve
from solver.cnp.algorithms import ALGORITHMS, DEFAULT_ALGORITHM, Algorithm
from solver.cnp.events import Crossover, Iteration
from solver.cnp.warm_up import warm_up
from solver.errors import InputError
from solver.graph import Graph
from solver.io import FORMATS, read_graph
from solver.memetic.events import (
    Event,
    Expansion,
    FitnessArray,
    Generation,
    NewBest,
    PhaseProgress,
    Rebuild,
    Roster,
)
from solver.memetic.stop import Control
from solver.parameters import PARAMETERS, Parameter
from solver.result import Result

__all__ = [
    "ALGORITHMS",
    "DEFAULT_ALGORITHM",
    "FORMATS",
    "PARAMETERS",
    "Algorithm",
    "Control",
    "Crossover",
    "Event",
    "Expansion",
    "FitnessArray",
    "Generation",
    "Graph",
    "InputError",
    "Iteration",
    "NewBest",
    "Parameter",
    "PhaseProgress",
    "Rebuild",
    "Result",
    "Roster",
    "datasets",
    "export",
    "layout",
    "read_graph",
    "solve",
    "warm_up",
]

"""Variable Population Memetic Search for the Critical Node Problem."""

from solver import analysis, datasets, export, layout, study
from solver.api import solve
from solver.cnp.algorithms import ALGORITHMS, DEFAULT_ALGORITHM, Algorithm
from solver.cnp.events import Crossover, Iteration
from solver.compiling import warm_up
from solver.convert import as_graph
from solver.errors import InputError
from solver.general import Outcome, evolve
from solver.graph import Graph
from solver.io import FORMATS, read_graph
from solver.io.node_list import find_nodes, read_nodes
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
from solver.memetic.problem import Monitor, Problem
from solver.memetic.stop import Control
from solver.methods import BASELINES
from solver.parameters import PARAMETERS, Parameter
from solver.result import Result
from solver.runfile.reading import is_run_file, load_run

__all__ = [
    "ALGORITHMS",
    "BASELINES",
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
    "Monitor",
    "NewBest",
    "Outcome",
    "Parameter",
    "PhaseProgress",
    "Problem",
    "Rebuild",
    "Result",
    "Roster",
    "analysis",
    "as_graph",
    "datasets",
    "evolve",
    "export",
    "find_nodes",
    "is_run_file",
    "layout",
    "load_run",
    "read_graph",
    "read_nodes",
    "solve",
    "study",
    "warm_up",
]

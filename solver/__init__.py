"""Variable Population Memetic Search for the Critical Node Problem."""

from solver.errors import InputError
from solver.graph import Graph

__all__ = ["Graph", "InputError"]

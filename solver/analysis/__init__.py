"""The questions that follow an answer. Each function returns a pandas DataFrame."""

from solver.analysis.budget import areas, curves
from solver.analysis.importance import frequency, ranking

__all__ = ["areas", "curves", "frequency", "ranking"]

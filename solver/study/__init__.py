"""Studies: many runs, kept in a journal, and their statistics."""

from solver.study.plan import Plan
from solver.study.rows import load
from solver.study.running import run

__all__ = ["Plan", "load", "run"]

"""Views of the tables that `solver.analysis` makes."""

"""Proves optima of small graphs, with an integer programme on HiGHS."""

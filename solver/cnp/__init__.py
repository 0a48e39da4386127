"""The Critical Node Problem on the memetic framework."""

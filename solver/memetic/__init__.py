"""Variable population memetic search, for any problem that follows `problem.Problem`."""

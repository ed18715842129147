"""The race against other solvers: see benchmarks/race.py."""

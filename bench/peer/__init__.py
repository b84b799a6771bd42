"""Native OR-Tools CP-SAT on Polytask's compiled problems: the peer of the benchmarks."""

"""Runs the benchmarks that the arguments name, or all. Exits with 1 if one missed its target."""

import sys

import cluster
import large_requests
import report
import serving
import slowest
from generators import arena, dungeon, generation, maps, platformer, puzzle, release, search, shapes, survival

MODULES = (
    generation, search, arena, platformer, puzzle, survival, maps, dungeon, shapes, release,
    serving, large_requests, slowest, cluster,
)


def main():
    names = set(sys.argv[1:])
    benchmarks = [(module.__name__.split(".")[-1], each) for module in MODULES for each in module.BENCHMARKS]
    known = {name for module, each in benchmarks for name in (module, each.__name__)}
    if names - known:
        sys.exit(f"The benchmarks are: {', '.join(sorted(known))}")
    report.machine()
    for module, benchmark in benchmarks:
        if not names or names & {module, benchmark.__name__}:
            print(f"\n{benchmark.__name__}: {benchmark.__doc__}", flush=True)
            benchmark()
    sys.exit(1 if report.missed else 0)


if __name__ == "__main__":
    main()

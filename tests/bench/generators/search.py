"""Race tracks, door maps, and the search algorithms on each generator."""

import json
import subprocess

from generators.generation import milliseconds, product, race
from report import figure

ALGORITHMS = ("ga:lineage", "ga:truncation", "ga:tournament", "ga:roulette", "ga:mix", "abc", "pso", "hybrid")
DEFAULT = "ga:lineage"
PATIENT = "limit=100000"
ADAPTIVE = "adaptive_inertia=true"
THESIS_BUDGET = ("--evaluations", "120600")

# A request, its flags, and each algorithm at the best of the settings that docs/search.md lists. Those were chosen on
# the seeds tune-1, tune-2, ..., and not on the ones that are measured here.
TUNED = {
    "scene": (
        {},
        ("--seeds", "200"),
        "ga:population=16 ga:truncation:population=16 ga:tournament:population=4 "
        f"abc:population=4:{PATIENT} pso:population=16:{ADAPTIVE} hybrid:population=4:{PATIENT}",
    ),
    "circuit": (
        {"generator": "track"},
        ("--seeds", "200"),
        "ga:population=2 ga:truncation:population=2 ga:tournament:population=2 "
        f"abc:population=2:{PATIENT} pso:population=16:{ADAPTIVE} hybrid:population=2:{PATIENT}",
    ),
    "dungeon": (
        {"generator": "doors"},
        ("--seeds", "200"),
        "ga:population=16 ga:truncation:population=4 ga:tournament:population=16:crossover=false "
        f"abc:population=2:{PATIENT} pso:population=16:{ADAPTIVE} hybrid:population=2:{PATIENT}",
    ),
    "paper track cost": (
        {"generator": "track", "style": "paper"},
        ("--criterion", "cost", *THESIS_BUDGET),
        "ga:population=4 ga:truncation:population=4 ga:tournament:population=4:crossover=false "
        f"abc:population=4:{PATIENT} pso:population=64 hybrid:population=64:{PATIENT}",
    ),
    "paper map": (
        {"generator": "doors", "style": "paper"},
        THESIS_BUDGET,
        "ga:population=64 ga:truncation:population=16 ga:tournament:population=4 "
        f"abc:population=4:{PATIENT} pso:population=64:neighbors=2 hybrid:population=4:{PATIENT}",
    ),
}


def compare(request, algorithms, *flags):
    """Each algorithm's row of the table that `compare` prints, by column."""
    command = ["build/levelwright", "compare", "-", "--algorithms", ",".join(algorithms), *flags]
    table = subprocess.run(command, input=json.dumps(request), check=True, stdout=subprocess.PIPE, text=True).stdout
    head, _, *rows = ([cell.strip() for cell in line.split("|")] for line in table.splitlines())
    return {row[head.index("algorithm")]: dict(zip(head, row)) for row in rows}


def means(request, *flags):
    return {name: float(row["mean"]) for name, row in compare(request, ALGORITHMS, *flags).items()}


def tracks_and_doors():
    """a default track and a default door map, against a default scene"""
    for generator in ("track", "doors"):
        ratio, ours, _ = race(product({"generator": generator}, 30), product({}, 100))
        figure(f"{generator}, time", milliseconds(ours), "ms")
        figure(f"{generator}, times a scene's", ratio, at_most=10)


def algorithms():
    """mean fitness at equal evaluations, over 200 seeds of each default preset"""
    for generator in ("scene", "track", "doors"):
        rivals = means({"generator": generator}, "--seeds", "200")
        default = rivals.pop(DEFAULT)
        for name, fitness in rivals.items():
            figure(f"{generator}, {name}", fitness)
        figure(f"{generator}, {DEFAULT}, the default", default, at_least=max(rivals.values()))


def tuned():
    """each algorithm at its own best settings, and the p of its difference from the first"""
    for problem, (request, flags, entries) in TUNED.items():
        for name, row in compare(request, entries.split(), *flags).items():
            figure(f"{problem}, {name}", float(row["mean"]), f"p {row['p']}")


def thesis():
    """mean track cost at the settings of Alyaseri 2024, against its best single run"""
    costs = means({"generator": "track", "preset": "paper"}, "--criterion", "cost", *THESIS_BUDGET)
    for name, cost in costs.items():
        figure(name, cost, at_most=106.88 if name == DEFAULT else None)


BENCHMARKS = (tracks_and_doors, algorithms, tuned, thesis)

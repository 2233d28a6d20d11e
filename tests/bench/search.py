"""Race tracks, door maps, and the search algorithms on each generator."""

import subprocess

from generation import milliseconds, product, race
from report import figure

ALGORITHMS = ("ga:lineage", "ga:truncation", "ga:tournament", "ga:roulette", "ga:mix", "abc", "pso", "hybrid")
DEFAULT = "ga:lineage"


def means(*flags):
    """Each algorithm's mean, from the table that `compare` prints."""
    command = ["build/levelwright", "compare", "--algorithms", ",".join(ALGORITHMS), *flags]
    table = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    head, _, *rows = ([cell.strip() for cell in line.split("|")] for line in table.splitlines())
    return {row[head.index("algorithm")]: float(row[head.index("mean")]) for row in rows}


def tracks_and_doors():
    """a default track and a default door map, against a default scene"""
    for generator in ("track", "doors"):
        ratio, ours, _ = race(product({"generator": generator}, 30), product({}, 100))
        figure(f"{generator}, time", milliseconds(ours), "ms")
        figure(f"{generator}, times a scene's", ratio, at_most=10)


def algorithms():
    """mean fitness at equal evaluations, over 200 seeds of each default preset"""
    for generator in ("scene", "track", "doors"):
        rivals = means("--generator", generator, "--seeds", "200")
        default = rivals.pop(DEFAULT)
        for name, fitness in rivals.items():
            figure(f"{generator}, {name}", fitness)
        figure(f"{generator}, {DEFAULT}, the default", default, at_least=max(rivals.values()))


def thesis():
    """mean track cost at the settings of Alyaseri 2024, against its best single run"""
    costs = means("--generator", "track", "--preset", "paper", "--criterion", "cost", "--evaluations", "120600")
    for name, cost in costs.items():
        figure(name, cost, at_most=106.88 if name == DEFAULT else None)


BENCHMARKS = (tracks_and_doors, algorithms, thesis)

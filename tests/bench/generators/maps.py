"""Maps, against the default scene and against rot-js."""

import subprocess

from generators.generation import measure, milliseconds, product, race
from peers import daemon, wrk
from report import figure

MAP = {"generator": "map"}


def map_speed():
    """the presets, as multiples of a default scene's time, and a first valid map against rot-js's Digger"""
    for preset in ("crypt", "duel", "free-for-all", "wilds"):
        ratio, ours, _ = race(product({**MAP, "preset": preset}, 40), product({}, 100), 5)
        figure(f"{preset} ({milliseconds(ours):.1f} ms)", ratio, at_most=5 if preset == "crypt" else None)

    subprocess.run(["tests/install-node-packages"], check=True)
    first = {**MAP, "preset": "blank", "width": 64, "height": 40, "search": {"target_fitness": 0.001}}
    ratio, ours, _ = race(product(first, 1000), lambda: measure("node", "tests/bench/generators/digger.js", "500"), 5)
    figure(f"first valid 64 x 40, with its document ({milliseconds(ours):.2f} ms), in Diggers", ratio, at_most=1)


def map_scaling():
    """ten times the cells, at the default budget"""
    for style in ("rooms", "caverns", "halls", "labyrinth", "field", "noise"):
        large = product({**MAP, "style": style, "width": 152, "height": 101}, 4)
        ratio, big, little = race(large, product({**MAP, "style": style}, 30), 3)
        figure(f"{style}, time", ratio, at_most=15)
        figure(f"{style}, memory", big[0]["bytes"] / little[0]["bytes"], at_most=10)


def map_fairness():
    """default scenes on one worker, first alone and then beside a long job on the largest map"""
    with daemon("--workers", "1") as node:
        idle = wrk(node.port, "/v1/levels", 1, 3)
        node.json("POST", "/v1/jobs", {**MAP, "width": 256, "height": 256, "search": {"generations": 1000}})
        busy = wrk(node.port, "/v1/levels", 1, 4)
        assert node.metric("workers_busy") == 1
    figure(f"99th percentile ({busy['p99']:.1f} ms), in idle medians", busy["p99"] / idle["p50"], at_most=10)


BENCHMARKS = (map_speed, map_scaling, map_fairness)

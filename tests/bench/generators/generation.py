"""The generators on one core. A ratio is the median over rounds in which both sides run in turn."""

import json
import os
import subprocess
import sys
from statistics import mean, median

from report import figure

ROUNDS = 9
CORE = max(os.sched_getaffinity(0))


def measure(*command):
    done = subprocess.run(
        command, check=True, stdout=subprocess.PIPE, preexec_fn=lambda: os.sched_setaffinity(0, {CORE})
    )
    return json.loads(done.stdout)


def product(request, seeds, path="auto", may_fail=False):
    def run():
        result = measure("build/bench_generator", json.dumps(request), str(seeds), path)
        assert may_fail or result["failures"] == 0
        return result

    return run


def baseline():
    return measure("build/bench_baseline", "4")


def lazy_baseline():
    return measure("build/bench_baseline", "12", "lazy")


def race(first, second, rounds=ROUNDS):
    """The median of first's time over second's, and every result of each."""
    pairs = [(first(), second()) for _ in range(rounds)]
    return median(a["ms"] / b["ms"] for a, b in pairs), [a for a, _ in pairs], [b for _, b in pairs]


def milliseconds(results):
    return median(result["ms"] for result in results)


def published():
    """paper-waspas, 50,000 children, against the same algorithm in plain C and on DEAP"""
    paper = {"preset": "paper-waspas"}
    for name, rival, least in (("plain C", baseline, 25), ("plain C that walks no loser", lazy_baseline, 10)):
        ratio, plain, ours = race(rival, product(paper, 100))
        figure(name, milliseconds(plain), "ms")
        figure("Levelwright", milliseconds(ours), "ms")
        figure(f"times as fast as {name}", ratio, at_least=least)
        for path in ("portable", "avx2"):
            figure(f"  on the {path} path", race(rival, product(paper, 100, path), 5)[0])

    def deap():
        return measure(sys.executable, "tests/bench/generators/published_deap.py", "2")

    ratio, slow, _ = race(deap, product(paper, 400), 3)
    figure("DEAP", milliseconds(slow), "ms")
    figure("times as fast as DEAP", ratio, at_least=400)
    figure("mean fitness, plain C (40 seeds)", measure("build/bench_baseline", "40")["fitness"])
    figure("mean fitness, DEAP (2 seeds)", mean(result["fitness"] for result in slow))
    figure("mean fitness, Levelwright (100 seeds)", ours[0]["fitness"], at_least=0.83)


def labyrinth():
    """the default scene, on each vector path, and at its largest"""
    default = product({}, 150)
    ratio, _, ours = race(product({"width": 128, "height": 128}, 3), default)
    figure("time", milliseconds(ours), "ms")
    for path in ("portable", "avx2"):
        figure(f"  times that on the {path} path", race(product({}, 100, path), default, 5)[0])
    figure("128 x 128, in default scenes", ratio)
    figure("mean fitness (1,000 seeds)", product({}, 1000)()["fitness"], at_least=0.75)


def scaling():
    """ten times the cells, at each preset's default budget"""
    for preset in ("labyrinth", "halls", "caverns", "rooms"):
        for small, large, seeds in ((16, (51, 50), 60), (40, (127, 126), 10)):
            ratio, big, little = race(
                product({"preset": preset, "width": large[0], "height": large[1]}, seeds // 5),
                product({"preset": preset, "width": small, "height": small}, seeds),
                3,
            )
            name = f"{preset}, {small} x {small} to {large[0]} x {large[1]}"
            figure(f"{name}, time ({milliseconds(little):.1f} ms)", ratio, at_most=30)
            figure(f"{name}, memory", big[0]["bytes"] / little[0]["bytes"], at_most=10)


BENCHMARKS = (published, labyrinth, scaling)

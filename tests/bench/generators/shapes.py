"""Games of shapes, groups, paths and ground."""

import json
from pathlib import Path

from generators.generation import milliseconds, product, race
from report import figure

SEEDS = 100
MAP_EXAMPLES = (
    "config/presets/map/village.json",
    "config/presets/map/defence.json",
    "config/requests/maps/three-lanes.json",
    "config/requests/maps/mineral-lines.json",
    "config/requests/maps/tactics.json",
    "config/requests/maps/vaults.json",
)


def read(path):
    return json.loads(Path(path).read_text())


def time_and_success(paths):
    for path in map(Path, paths):
        ratio, ours, _ = race(product(read(path), SEEDS, may_fail=True), product({}, 200), 3)
        figure(f"{path.stem} ({milliseconds(ours):.1f} ms), in default scenes", ratio, at_most=8)
        figure(f"  seeds of {SEEDS} that gave a level", SEEDS - ours[0]["failures"], at_least=99)


def shapes_examples():
    """the manual's examples, at the default budget; a seed that fails is timed too"""
    time_and_success((*MAP_EXAMPLES, "config/requests/house.json"))


def shapes_games():
    """the same of ten games that were written from the manual alone"""
    time_and_success(sorted(Path("tests/bench/games").glob("*.json")))


def countryside(times):
    """A game with every form of tile, that has `times` the cells and as many times the contents."""
    side = times**0.5
    tiles = {
        "hero": {"role": "start", "group": 4},
        "bed": {"symbol": "b"},
        "cottage": {"count": 4 * times, "faces": "road", "shapes": [["#####", "#b..#", "#...#", "##_##"]]},
        "barn": {"count": 2 * times, "size": [3, 2], "blocks": True},
        "river": {"blocks": True, "bridge": "planks", "path": {"joins": ["north", "south"], "width": 2}},
        "planks": {},
        "road": {"path": {"joins": ["west", "cottage", "east"]}},
        "woods": {"count": 3 * times, "patch": {"min": 30, "max": 80}},
        "wolf": {"count": 2 * times, "group": 3, "rules": [{"on": "woods"}]},
        "lamp": {"rules": [{"per": "cottage", "min": 1, "max": 1, "within": 4}]},
        "meadow": {"fill": True, "rules": [{"to": "road", "min": 4}]},
    }
    return {"generator": "map", "style": "plain", "width": int(56 * side), "height": int(40 * side), "tiles": tiles}


def enlarged(request):
    return {**request, "width": int(request["width"] * 10**0.5) | 1, "height": int(request["height"] * 10**0.5) | 1}


def shapes_scaling():
    """ten times the cells, with ten times the contents and, in the examples, with the same"""
    pairs = {"every form": (countryside(1), countryside(10))}
    pairs |= {Path(path).stem: (read(path), enlarged(read(path))) for path in MAP_EXAMPLES}
    for name, (small, large) in pairs.items():
        ratio, big, little = race(product(large, 4, may_fail=True), product(small, 30, may_fail=True), 3)
        figure(f"{name}, time ({big[0]['failures']} of 4 failed)", ratio, at_most=15)
        figure(f"{name}, memory", big[0]["bytes"] / little[0]["bytes"], at_most=10)


BENCHMARKS = (shapes_examples, shapes_games, shapes_scaling)

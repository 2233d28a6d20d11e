"""Dungeons, against the default scene and against their size."""

from random import Random

from generators.generation import milliseconds, product, race
from report import figure


def links(rooms, loops):
    """A tree that grows over a square lattice, and some of the links that close a loop in it."""
    random = Random(1)
    cells, tree, closing = [(0, 0)], [], []
    while len(cells) < rooms:
        x, y = cells[-1] if random.random() < 0.5 else cells[int(random.random() * len(cells))]
        beside = [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)][int(random.random() * 4)]
        link = sorted([(x, y), beside])
        if beside not in cells:
            cells.append(beside)
            tree.append(link)
        elif link not in tree + closing:
            closing.append(link)
    return [[f"{x},{y}" for x, y in link] for link in tree + closing[:loops]]


def box(width, height):
    return {"rows": ["#" * width, *["#" + "." * (width - 2) + "#"] * (height - 2), "#" * width]}


def dungeon():
    """dungeons, as multiples of a default scene's time"""
    graph = {"links": links(41, 6), "templates": [box(8, 8), box(12, 12), box(12, 18)]}
    for name, options, most in (
        ("the default", {}, 6),
        ("41 rooms with corridors", graph, 20),
        ("41 rooms that share walls", {**graph, "corridor": 0}, 100),
    ):
        ratio, ours, _ = race(product({"generator": "dungeon", **options}, 20), product({}, 100))
        figure(f"{name} ({milliseconds(ours):.1f} ms)", ratio, at_most=most)


def missions():
    """a mission of 200 rooms, as a multiple of the time of one of 20"""
    for preset in ("keep", "blank"):
        large, small = (
            product({"generator": "dungeon", "preset": preset, "mission": {"rooms": rooms}}, seeds)
            for rooms, seeds in ((200, 8), (20, 40))
        )
        ratio, ours, _ = race(large, small, 5)
        figure(f"{preset} ({milliseconds(ours):.0f} ms)", ratio, at_most=15)


BENCHMARKS = (dungeon, missions)

"""The platformer against the default scene, and against its own size."""

from generators.generation import milliseconds, product, race
from report import figure


def platformer():
    """the default platformer against the default scene, and its time for each room"""
    ratio, ours, _ = race(product({"generator": "platformer"}, 40), product({}, 100))
    figure("time", milliseconds(ours), "ms")
    figure("times as long as a scene", ratio, at_most=10)

    def sized(columns, rows):
        request = {"generator": "platformer", "rooms": {"columns": columns, "rows": rows}}
        return product(request, 768 // (columns * rows))

    for columns, rows in ((12, 8), (16, 16)):
        ratio = race(sized(columns, rows), sized(6, 4), 5)[0]
        figure(f"time a room at {columns} x {rows}, over that at 6 x 4", ratio * 24 / (columns * rows), at_most=1.25)


BENCHMARKS = (platformer,)

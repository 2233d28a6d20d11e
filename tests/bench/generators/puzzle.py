"""Sliding puzzles, against the default scene."""

from generators.generation import milliseconds, product, race
from report import figure


def puzzle():
    """puzzles, as multiples of a default scene's time"""
    for name, options, seeds, most in (
        ("the default", {}, 60, 10),
        ("doors [4, 4, 4] on 7 x 7", {"width": 7, "height": 7, "doors": [4, 4, 4]}, 10, 100),
    ):
        ratio, ours, _ = race(product({"generator": "puzzle", **options}, seeds), product({}, 100))
        figure(f"{name} ({milliseconds(ours):.1f} ms)", ratio, at_most=most)


BENCHMARKS = (puzzle,)

"""Survival waves, against the default scene."""

from generators.generation import milliseconds, product, race
from report import figure


def survival():
    """survival waves, as multiples of a default scene's time"""
    for preset in ("siege", "invasion"):
        ratio, ours, _ = race(product({"generator": "survival", "preset": preset}, 100), product({}, 100))
        figure(f"{preset} ({milliseconds(ours):.1f} ms)", ratio, at_most=10)


BENCHMARKS = (survival,)

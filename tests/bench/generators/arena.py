"""Arenas on one core."""

from generators.generation import milliseconds, product, race
from report import figure


def arena():
    """the default arena against the default scene, and ten times its cells"""
    default = product({"generator": "arena"}, 30)
    ratio, ours, _ = race(default, product({}, 100))
    figure("time", milliseconds(ours), "ms")
    figure("times a default scene", ratio, at_most=10)
    ratio, large, _ = race(product({"generator": "arena", "cells": 1000}, 4), default, 5)
    figure("time for 1,000 cells", milliseconds(large), "ms")
    figure("times that for 100", ratio, at_most=20)


BENCHMARKS = (arena,)

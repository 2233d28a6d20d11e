"""Printing figures."""

import os
import re
from pathlib import Path

missed = []


def machine():
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores")


def figure(name, value, unit="", at_least=None, at_most=None):
    target = ""
    if at_least is not None or at_most is not None:
        met = value >= at_least if at_most is None else value <= at_most
        bound = f">= {at_least:g}" if at_most is None else f"<= {at_most:g}"
        target = f"target {bound}: {'met' if met else 'MISSED'}"
        if not met:
            missed.append(name)
    shown = f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    print(f"  {name:<58}{shown:>9} {unit:<5}{target}", flush=True)

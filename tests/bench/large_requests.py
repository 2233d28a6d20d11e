"""Batches, and other requests that are large: their time, their memory, and what they cost everyone else."""

import json
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from statistics import median

from peers import daemon, until
from report import figure

GZIP = {"Accept-Encoding": "gzip"}
ENDLESS = {"width": 64, "height": 64, "search": {"generations": 1000000}}
ARENAS = {"count": 200, "request": {"generator": "arena", "seed": "large", "cells": 1000, "candidates": 1}}
NOISE = {"generator": "map", "preset": "blank", "style": "noise", "width": 14, "height": 14, "border": False}
EMPTY_OBJECTS = b'{"levels":[[' + b",".join([b"{}"] * 340000) + b"]]}"


def timed(node, body):
    start = time.monotonic()
    status, text = node.call("POST", "/v1/batches", body)
    assert status == 200, text
    return time.monotonic() - start, text


def batch(rounds=11):
    """100 default levels on two workers, against the same on one"""
    times = []
    with daemon("--workers", 1) as one, daemon("--workers", 2) as two:
        for number in range(rounds):
            body = {"count": 100, "request": {"seed": f"round {number}"}}
            (alone, first), (shared, second) = timed(one, body), timed(two, body)
            assert first == second
            times.append((alone, shared))
    figure("on one", 1000 * median(alone for alone, _ in times), "ms")
    figure("on two", 1000 * median(shared for _, shared in times), "ms")
    figure("ratio", median(shared / alone for alone, shared in times), at_most=0.6)


def difference(rounds=5):
    """100 noise maps of 14 x 14, any two of which differ in 0.4 of their cells"""
    with daemon() as node:
        bodies = [
            {"count": 100, "request": {**NOISE, "seed": seed}, "difference": {"min": 0.4}} for seed in range(rounds)
        ]
        results = [timed(node, body) for body in bodies]
        tries = node.metric("levels_computed_total") / rounds
    batches = [["".join(each["level"]["rows"]) for each in json.loads(text)["levels"]] for _, text in results]
    pairs = [(a, b) for maps in batches for n, a in enumerate(maps) for b in maps[:n]]
    shares = [sum(x != y for x, y in zip(a, b)) / len(a) for a, b in pairs]
    figure("time", 1000 * median(seconds for seconds, _ in results), "ms")
    figure("seeds tried", tries)
    figure("least difference", min(shares), at_least=0.4)


def large_memory():
    """the peak of resident memory under the largest requests, with the memory cache off"""
    with daemon("--cache-bytes", 0, "--deadline", "10m") as node:
        figure("a batch of 200 arenas of 1,000 cells", len(timed(node, ARENAS)[1]) / 1e6, "MB")
        figure("its peak", node.mebibytes("VmHWM"), "MiB", at_most=100)
    with daemon("--workers", 1) as node, ThreadPoolExecutor(16) as threads:
        node.json("POST", "/v1/jobs", ENDLESS)
        list(threads.map(lambda _: node.call("POST", "/v1/evaluations", EMPTY_OBJECTS, node.connect()), range(16)))
        figure("peak for 16 evaluations of 1 MB of empty objects at once", node.mebibytes("VmHWM"), "MiB", at_most=150)


def longest_turn(node, action):
    """In milliseconds, the most processor time that the loop spent between two answers to /healthz during `action`.
    Unlike the time that those took, it leaves out waiting for a core."""
    done = threading.Event()

    def probe():
        connection = node.connect()
        longest, before = 0, node.loop_seconds()
        for last in iter(done.is_set, None):
            node.call("GET", "/healthz", connection=connection)
            now = node.loop_seconds()
            longest, before = max(longest, now - before), now
            if last:
                return 1000 * longest
            time.sleep(0.001)

    with ThreadPoolExecutor(1) as threads:
        probing = threads.submit(probe)
        try:
            action()
        finally:
            done.set()
        return probing.result()


def largest_request(generator):
    """As large as its options allow, on a small budget."""
    options = generator["options"]["properties"]
    request = {"generator": generator["name"], "seed": 1}
    for name in ("width", "height", "cells", "rooms"):
        if "integer" in options.get(name, {}).get("type", ()):
            request[name] = options[name]["maximum"]
    if "mission" in options:
        request["mission"] = {"rooms": options["mission"]["properties"]["rooms"]["maximum"]}
    elif "candidates" in options:
        request["candidates"] = 1
    elif "search" in options:
        request["search"] = {"generations": 20}
    return request


def use_every_way(node, request, formats):
    """A refusal is as good as a level here, but for its formats."""
    status, text = node.call("POST", "/v1/levels", request)
    if status == 200:
        request = json.loads(text)["request"]
        for name in formats:
            node.call("POST", f"/v1/levels?format={name}", request, headers=GZIP)
    node.call("POST", "/v1/batches", {"requests": [request] * 3}, headers=GZIP)
    if status == 200:
        job = node.json("POST", "/v1/jobs", request)["id"]
        node.call("GET", f"/v1/jobs/{job}/events?pictures=true")
        node.call("GET", f"/v1/jobs/{job}", headers=GZIP)
    else:
        print(f"    refused: {json.loads(text)['detail'][:150]}")


def intricate_requests():
    """Small enough to be read on the loop, with as much as possible for their checks to do."""
    rules = [{"to": "wall", "min": 2}]
    tiles = {f"t{n}": {"count": 9, "rules": [*rules, {"to": f"t{n // 2}", "min": 3}]} for n in range(40)}
    grid = [[f"{n:x}", f"{n + step:x}"] for n in range(150) for step in (1, 12) if step > 1 or n % 12 < 11]
    yield {"generator": "map", "width": 256, "height": 256, "tiles": tiles}
    yield {"generator": "dungeon", "links": grid}
    yield {"generator": "dungeon", "links": [*grid, ["d", "88"], ["16", "7f"]]}  # not planar
    yield {"generator": "dungeon", "preset": "catacombs", "mission": {"rooms": 256}, "passage_width": 4}
    yield {"generator": "dungeon", "templates": [{"rows": ["#" * 48, *["#" + "." * 46 + "#"] * 36, "#" * 48]}] * 2}


def list_many_jobs(node):
    for _ in range(1000):
        node.json("POST", "/v1/jobs", {"seed": 1})
    until(lambda: node.metric("workers_busy") == 0)
    node.json("GET", "/v1/jobs?limit=1000")


def stalls():
    """the longest that one request keeps the loop from all others"""
    descriptions = ("/openapi.json", "/v1/generators", "/v1/tilesets/scene@3x.png")
    many_maps = {"requests": [{"generator": "map"}] * 150}
    with daemon("--deadline", "10m", "--log-level", "warning") as node:
        actions = {
            "the description and the tilesets": lambda: [node.call("GET", path) for path in descriptions],
            "200 arenas of 1,000 cells": lambda: timed(node, ARENAS),
            "150 requests that fit in 4 KB": lambda: node.call("POST", "/v1/batches", many_maps),
            "1 MB of empty objects": lambda: node.call("POST", "/v1/evaluations", EMPTY_OBJECTS),
            "a page of 1,000 jobs": lambda: list_many_jobs(node),
        }
        for name, action in actions.items():
            figure(name, longest_turn(node, action), "ms", at_most=20)
        for generator in node.json("GET", "/v1/generators")["generators"]:
            turn = longest_turn(
                node, lambda each=generator: use_every_way(node, largest_request(each), each["formats"])
            )
            figure(f"the largest {generator['name']}, in every format and as a job", turn, "ms", at_most=20)
    with daemon("--max-work", 1) as node:  # so that each is checked, and then refused
        bodies = [json.dumps(request, separators=(",", ":")).encode() for request in intricate_requests()]
        assert all(len(body) <= 4096 for body in bodies)
        turn = longest_turn(node, lambda: [node.call("POST", "/v1/levels", body) for body in bodies])
        figure("intricate maps and dungeons in under 4 KB", turn, "ms", at_most=20)


BENCHMARKS = (batch, difference, large_memory, stalls)

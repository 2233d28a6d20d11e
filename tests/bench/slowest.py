"""The slowest requests that a search can find, and what they do to the daemon."""

import contextlib
import functools
import json
import os
import subprocess
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from peers import Daemon, daemon, wrk
from report import figure

Json = dict[str, Any]

SECONDS = os.environ.get("LW_SEARCH_SECONDS", "20")  # for each generator
BODY_BYTES = 1 << 20
LONGEST_WAIT = 0.4  # seconds for which a request runs, at most, before it is abandoned
UNCACHED = ("--cache-bytes", 0, "--no-store", "--max-work", "1e18", "--log-level", "warning")


class Case(NamedTuple):
    route: str
    path: str
    bodies: list[bytes]  # for four clients, whose work the daemon cannot share


@functools.cache
def generators() -> dict[str, Json]:
    """The options of each."""
    with daemon() as node:
        described = node.json("GET", "/v1/generators")["generators"]
    return {each["name"]: each["options"]["properties"] for each in described}


@functools.cache
def findings(generator: str) -> dict[str, Json]:
    """The worst request for each goal. They are left in build/slowest/ too."""
    requests = Path("tests/bench/slow_requests.jsonl").read_text().splitlines()
    known = "\n".join(line for line in requests if json.loads(line)["generator"] == generator)
    command = ["build/bench_slowest", generator, SECONDS]
    lines = subprocess.run(command, input=known, check=True, stdout=subprocess.PIPE, text=True).stdout
    Path("build/slowest").mkdir(exist_ok=True)
    Path(f"build/slowest/{generator}.jsonl").write_text(lines)
    return {found["goal"]: found for found in map(json.loads, lines.splitlines())}


def stretches() -> None:
    """the longest that a call goes on after a stop, and the most time for a unit of planned work"""
    for generator in generators():
        for goal, found in findings(generator).items():
            if "ms" in found:
                figure(f"{generator}, {goal} (in {found['call']})", found["ms"], "ms", at_most=100)
            elif "ns" in found:
                figure(f"{generator}, {goal}", max(found["ns"], 0), "ns")
    figure("generators with a request that crashed", sum("crash" in findings(each) for each in generators()), at_most=0)


def encoded(body: Json) -> bytes:
    return json.dumps(body, separators=(",", ":")).encode()


def endless(request: Json) -> Json:
    """With the largest budget, and no reason to end sooner."""
    options = generators()[request["generator"]]
    if "candidates" in options:
        return {**request, "candidates": options["candidates"]["maximum"]}
    most = options["search"]["properties"]["generations"]["maximum"]
    ends = dict.fromkeys(("evaluations", "patience", "target_fitness"))
    return {**request, "search": {**request.get("search", {}), **ends, "generations": most}}


def filled(evaluation: Json) -> Json:
    """With as many copies of its level as a body holds."""
    request = {name: value for name, value in evaluation.items() if name != "level"}
    copies = (BODY_BYTES - len(encoded(request)) - 16) // (len(encoded(evaluation["level"])) + 1)
    return {**request, "levels": [evaluation["level"]] * min(copies, 1000)} if copies > 1 else evaluation


def cases(generator: str) -> Iterator[Case]:
    found = findings(generator)
    seeded = [{**endless(found["level"]["request"]), "seed": seed} for seed in range(4)]
    yield Case("level", "/v1/levels", [encoded(each) for each in seeded])
    yield Case("job", "/v1/jobs", [encoded(each) for each in seeded])
    yield Case("batch", "/v1/batches", [encoded({"count": 2, "request": each}) for each in seeded])
    yield Case("evaluation", "/v1/evaluations", [encoded(filled(found["evaluation"]["request"]))] * 4)
    yield Case("export", f"/v1/levels?format={found['export']['call']}", [encoded(found["export"]["request"])] * 4)


def work_from_now(node: Daemon) -> float:
    """In milliseconds, the most processor time that any thread takes until all are at rest."""
    start = latest = node.thread_seconds()
    for _ in range(200):
        time.sleep(0.05)
        before, latest = latest, node.thread_seconds()
        if sum(latest.values()) - sum(before.values()) < 0.001:
            break
    return 1000 * max(seconds - start.get(thread, 0) for thread, seconds in latest.items())


def duration(case: Case) -> float:
    with daemon(*UNCACHED, "--deadline", f"{LONGEST_WAIT}s") as node:
        start = time.monotonic()
        status, text = node.call("POST", case.path, case.bodies[0])
        assert status in (200, 422, 504), text
        return time.monotonic() - start


def after_cancel(case: Case, wait: float) -> float:
    with daemon(*UNCACHED) as node:
        job = node.json("POST", case.path, case.bodies[0])["id"]
        time.sleep(wait)
        node.call("DELETE", f"/v1/jobs/{job}")
        return work_from_now(node)


def after_deadline(case: Case, wait: float) -> float:
    with daemon(*UNCACHED, "--deadline", f"{max(wait, 0.001):.3f}s") as node:
        node.call("POST", case.path, case.bodies[0])
        return work_from_now(node)


def after_leaving(case: Case, wait: float) -> float:
    with daemon(*UNCACHED) as node:
        node.connection.request("POST", case.path, case.bodies[0])
        time.sleep(wait)
        node.connection.close()
        return work_from_now(node)


def abandoning() -> None:
    """how long the daemon works on at the slowest requests, early and late in their course"""
    for generator in generators():
        times: dict[str, list[tuple[float, str]]] = {"a cancel": [], "a deadline": [], "a client's leaving": []}
        for case in cases(generator):
            whole = LONGEST_WAIT if case.route == "job" else duration(case)
            for wait in (0.1 * whole, 0.7 * whole):
                if case.route == "job":
                    times["a cancel"].append((after_cancel(case, wait), case.route))
                else:
                    times["a deadline"].append((after_deadline(case, wait), case.route))
                    times["a client's leaving"].append((after_leaving(case, wait), case.route))
        for event, results in times.items():
            milliseconds, route = max(results)
            figure(f"{generator}, after {event} ({route})", milliseconds, "ms", at_most=100)


@contextlib.contextmanager
def kept_busy(node: Daemon, case: Case) -> Iterator[None]:
    """Four clients ask again whenever they are answered. A job is asked for once."""
    done = threading.Event()

    def ask(body: bytes) -> None:
        connection = node.connect()
        while not done.is_set() and node.call("POST", case.path, body, connection)[0] != 202:
            pass

    with ThreadPoolExecutor(len(case.bodies)) as threads:
        clients = [threads.submit(ask, body) for body in case.bodies]
        try:
            yield
        finally:
            done.set()
        for client in clients:
            client.result()


def slowdown(case: Case) -> tuple[float, float]:
    """The median and the 99th percentile of a default scene's time, each over its idle median."""
    with daemon(*UNCACHED, "--deadline", "1.5s") as node:
        idle = wrk(node.port, "/v1/levels", 1, 1)
        with kept_busy(node, case):
            busy = wrk(node.port, "/v1/levels", 1, 1)
    assert busy["served"] > 0
    return busy["p50"] / idle["p50"], busy["p99"] / idle["p50"]


def beside_slowest() -> None:
    """a default scene beside four of the slowest requests, against its idle median"""
    for generator in generators():
        ratios = {case.route: slowdown(case) for case in cases(generator)}
        for index, name in enumerate(("median", "99th percentile")):
            ratio, route = max((pair[index], route) for route, pair in ratios.items())
            figure(f"{generator}, the {name} ({route})", ratio, at_most=10)


BENCHMARKS = (stretches, abandoning, beside_slowest)

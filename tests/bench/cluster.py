"""Nodes that share a Redis, all on this machine."""

import contextlib
import time
from statistics import median

from peers import daemon, redis, until, wrk
from report import figure

LONG = {"search": {"generations": 100000}}


def is_drained(door):
    time.sleep(0.02)
    return not any(door.json("GET", f"/v1/jobs?state={state}&limit=1")["jobs"] for state in ("queued", "running"))


def backlog_rate(nodes, jobs=16):
    """Jobs a second, from the start of the first worker until the backlog is gone."""
    with redis() as store, daemon("--redis", store.url, "--role", "api") as door, contextlib.ExitStack() as workers:
        for seed in range(jobs):
            door.json("POST", "/v1/jobs", {"seed": seed, **LONG})
        start = time.monotonic()
        for _ in range(nodes):
            workers.enter_context(daemon("--redis", store.url, "--role", "worker", "--workers", 1))
        until(lambda: is_drained(door))
        seconds = time.monotonic() - start
        assert len(door.json("GET", "/v1/jobs?state=succeeded")["jobs"]) == jobs
    return jobs / seconds


def two_nodes():
    """a backlog of long jobs, on one single-worker node and on two"""
    rounds = [(backlog_rate(1), backlog_rate(2)) for _ in range(3)]
    figure("one node", median(one for one, _ in rounds), "/s")
    figure("two nodes", median(two for _, two in rounds), "/s")
    figure("ratio", median(two / one for one, two in rounds), at_least=1.7)


def report_burden(before, after, count):
    def each(*names):
        return sum(after[name] - before[name] for name in names) / count

    figure("Redis: processor time", 1e6 * each("used_cpu_user", "used_cpu_sys"), "us")
    figure("Redis: commands, those in scripts included", each("total_commands_processed"))
    figure("Redis: network traffic", each("total_net_input_bytes", "total_net_output_bytes") / 1024, "KiB")
    figure("Redis: append-only file", each("aof_current_size") / 1024, "KiB")
    figure("Redis: memory", each("used_memory") / 1024, "KiB")


def job_burden(count=2000):
    """what Redis bears for each default job and its level, with one node of each role"""
    with redis() as store, daemon("--redis", store.url, "--role", "api", "--queue", count) as door:
        with daemon("--redis", store.url, "--role", "worker", "--workers", 1):
            before = store.info()
            for seed in range(count):
                door.json("POST", "/v1/jobs", {"seed": seed})
            until(lambda: time.sleep(0.5) or is_drained(door))
            report_burden(before, store.info(), count)


def level_burden():
    """new default levels over HTTP from one node, and what Redis bears for each"""
    with redis() as store, daemon("--redis", store.url, "--role", "api", "--workers", 1) as node:
        before = store.info()
        wrk(node.port, "/v1/levels", 8, 8)
        count = node.metric("cache_misses_total")
        figure("levels for each second of the node's processor time", count / node.cpu_seconds())
        report_burden(before, store.info(), count)


BENCHMARKS = (two_nodes, job_burden, level_burden)

"""The daemon under load from wrk, which shares the machine's cores with it."""

import json
import os
import random
import resource
import selectors
import socket
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from statistics import median

from peers import daemon, folder, nginx, until, wrk
from report import figure

CORES = len(os.sched_getaffinity(0))
FRESH = "/v1/levels"
ENDLESS = {"width": 64, "height": 64, "search": {"generations": 1000000}}


def cached():
    """a cached level, against nginx serving the same bytes from a file"""
    path = "/v1/levels?seed=bench"
    for logs, name in ((False, "neither logging requests"), (True, "both logging requests, as is their default")):
        log_level = "info" if logs else "warning"
        with daemon("--log-level", log_level) as node, nginx(node.call("GET", path)[1], logs) as port:
            rounds = [
                (wrk(node.port, path, 64, 1)["served"], wrk(port, "/level.json", 64, 1)["served"]) for _ in range(15)
            ]
        figure("Levelwright", median(ours for ours, _ in rounds), "/s")
        figure("nginx", median(theirs for _, theirs in rounds), "/s")
        figure(f"ratio, {name}", median(ours / theirs for ours, theirs in rounds), at_least=0.8)


def bare_rate(seeds=900):
    start = time.monotonic()
    command = ["build/bench_generator", "{}", str(seeds)]
    runs = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(CORES)]
    for run in runs:
        run.wait()
    return CORES * seeds / (time.monotonic() - start)


def fresh():
    """new default levels over HTTP, with the store on, against the bare generator on every core"""
    with daemon() as node:
        rounds = [(wrk(node.port, FRESH, 8 * CORES, 3)["served"], bare_rate()) for _ in range(5)]
    figure("over HTTP", median(served for served, _ in rounds), "/s")
    figure("bare", median(bare for _, bare in rounds), "/s")
    figure("ratio", median(served / bare for served, bare in rounds), at_least=0.7)


def fairness():
    """one client's default requests, first alone and then with two long jobs for every worker"""
    with daemon() as node:
        idle = wrk(node.port, FRESH, 1, 4)
        for _ in range(2 * CORES):
            node.json("POST", "/v1/jobs", ENDLESS)
        busy = wrk(node.port, FRESH, 1, 8)
        assert node.metric("workers_busy") == CORES
    figure("median when idle", idle["p50"], "ms")
    figure("99th percentile when busy", busy["p99"], "ms")
    figure("ratio", busy["p99"] / idle["p50"], at_most=10)


def watchers(count=5000):
    """5,000 clients on one job, open before it starts, each reading all of its frames"""
    resource.setrlimit(resource.RLIMIT_NOFILE, (resource.getrlimit(resource.RLIMIT_NOFILE)[1],) * 2)
    with daemon("--workers", 1) as node, selectors.DefaultSelector() as selector:
        backlog = {"search": {"generations": 24000}}
        ahead = [node.json("POST", "/v1/jobs", backlog)["id"] for _ in range(100)]
        job = node.json("POST", "/v1/jobs", backlog)["id"]
        for _ in range(count):
            client = socket.create_connection(("127.0.0.1", node.port))
            head = f"GET /v1/jobs/{job}/events HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
            client.sendall(head.encode())
            selector.register(client, selectors.EVENT_READ, bytearray())
        until(lambda: node.metric("watchers") == count)
        assert node.json("GET", f"/v1/jobs/{job}")["state"] == "queued"
        for other in ahead:
            node.json("DELETE", f"/v1/jobs/{other}")

        start = time.monotonic()
        finished = 0
        while selector.get_map() and time.monotonic() - start < 120:
            for key, _ in selector.select(1):
                more = key.fileobj.recv(1 << 18)
                key.data[:] = (key.data + more)[-8192:]
                if not more:
                    finished += b"event: succeeded" in key.data
                    selector.unregister(key.fileobj).fileobj.close()
        figure("got the final event", finished, at_least=count)
        figure("time for all", time.monotonic() - start, "s")
        figure("peak resident memory", node.mebibytes("VmHWM"), "MiB", at_most=100)


def refusal_times(node, stop):
    times = []
    connection = node.connect()
    while not stop.wait(0.02):
        start = time.monotonic()
        status, _ = node.call("GET", FRESH, connection=connection)
        assert status in (200, 429, 503)
        if status != 200:
            times.append(1000 * (time.monotonic() - start))
    return sorted(times)


def overload(queue=64, spare=200):
    """ten times as many requests as it can serve, with a queue of 64"""
    rounds = []
    with daemon("--queue", queue) as node, ThreadPoolExecutor() as threads:
        for _ in range(5):
            capacity = wrk(node.port, FRESH, 8 * CORES, 3)["served"]
            stop = threading.Event()
            probe = threads.submit(refusal_times, node, stop)
            flood = wrk(node.port, FRESH, queue + spare, 4, pause=1000 * spare / (11.5 * capacity))
            stop.set()
            rounds.append(((flood["served"] + flood["refused"]) / capacity, flood["served"] / capacity, probe.result()))
    times = sorted(each for _, _, some in rounds for each in some)
    figure("offered, in times the capacity", median(offered for offered, _, _ in rounds), at_least=10)
    figure("useful rate, as a share of the capacity", median(useful for _, useful, _ in rounds), at_least=0.85)
    figure("a refusal's median time", median(times), "ms")
    figure("its 99th percentile", times[len(times) * 99 // 100], "ms")


def memory(total=200000):
    """resident memory over 200,000 new levels, made cheap, counted from when the cache is full"""
    path = "/v1/levels?search.population=2&search.generations=10"
    with daemon() as node:
        while node.metric("cache_misses_total") < 60000:
            wrk(node.port, path, 16, 2)
        before = node.mebibytes()
        requests = 0
        while requests < total:
            result = wrk(node.port, path, 16, 3)
            requests += int(result["served"] * 3)
        figure("before", before, "MiB")
        figure(f"after {requests}", node.mebibytes(), "MiB")
        figure("ratio", node.mebibytes() / before, at_most=1.1)


def post_until_killed(node, prefix):
    accepted = {}
    connection = node.connect()
    try:
        for number in range(1000):
            status, text = node.call("POST", "/v1/jobs", {"seed": f"{prefix}-{number}"}, connection)
            if status == 202:
                accepted[json.loads(text)["id"]] = f"{prefix}-{number}"
    except (OSError, ValueError, HTTPException):
        pass
    return accepted


def crashes(rounds=50):
    """SIGKILL at a random moment while four clients post jobs, 50 times on one store"""
    accepted = {}
    moments = random.Random(1)
    with folder() as home, ThreadPoolExecutor() as threads:
        for number in range(rounds):
            with daemon(home=home) as node:
                posters = [threads.submit(post_until_killed, node, f"{number}-{client}") for client in range(4)]
                time.sleep(moments.uniform(0.02, 0.3))
                node.process.kill()
                for poster in posters:
                    accepted.update(poster.result())
        with daemon(home=home) as node, daemon("--no-store") as reference:
            until(lambda: node.metric("workers_busy") == 0)
            lost = changed = 0
            for job, seed in accepted.items():
                answer = json.loads(node.call("GET", f"/v1/jobs/{job}")[1])
                lost += answer.get("state") != "succeeded"
                changed += "result" in answer and answer["result"] != reference.json("GET", f"/v1/levels?seed={seed}")
    figure("jobs accepted", len(accepted), at_least=rounds)
    figure("lost", lost, at_most=0)
    figure("changed", changed, at_most=0)


BENCHMARKS = (cached, fresh, fairness, watchers, overload, memory, crashes)

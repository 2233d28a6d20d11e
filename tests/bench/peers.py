"""The daemon, Redis, nginx and wrk, as child processes on loopback."""

import contextlib
import http.client
import json
import os
import re
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path


def until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.005)
    return result


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextlib.contextmanager
def folder():
    """On the checkout's own disk, since /tmp may be memory."""
    with tempfile.TemporaryDirectory(prefix="bench-", dir="build") as path:
        yield Path(path).resolve()


@contextlib.contextmanager
def listening(command, port, log):
    with open(log, "ab") as output, subprocess.Popen(command, stdout=output, stderr=output) as process:
        try:
            until(lambda: process.poll() is not None or is_listening(port))
            if process.poll() is not None:
                raise RuntimeError(Path(log).read_text()[-2000:])
            yield process
        finally:
            process.terminate()


class Daemon:
    def __init__(self, process, port):
        self.process = process
        self.port = port
        self.connection = self.connect()

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)

    def call(self, method, path, body=None, connection=None, headers=None):
        connection = connection or self.connection
        encoded = body if body is None or isinstance(body, bytes) else json.dumps(body)
        connection.request(method, path, encoded, headers or {})
        reply = connection.getresponse()
        return reply.status, reply.read()

    def json(self, method, path, body=None):
        status, text = self.call(method, path, body)
        if status >= 300:
            raise RuntimeError(f"{method} {path}: {text}")
        return json.loads(text)

    def metric(self, name):
        lines = self.call("GET", "/metrics", connection=self.connect())[1].decode()
        return sum(float(value) for value in re.findall(rf"^levelwright_{name}\S* (\S+)$", lines, re.M))

    def cpu_seconds(self):
        user, system = Path(f"/proc/{self.process.pid}/stat").read_text().split()[13:15]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def thread_seconds(self) -> dict[int, float]:
        """The processor time of each thread, by its id."""
        threads = Path(f"/proc/{self.process.pid}/task").iterdir()
        return {int(each.name): int((each / "schedstat").read_text().split()[0]) / 1e9 for each in threads}

    def loop_seconds(self):
        """The processor time of the main thread, which runs the loop."""
        return self.thread_seconds()[self.process.pid]

    def mebibytes(self, kind="VmRSS"):
        return int(re.search(rf"{kind}:\s*(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[1]) / 1024


@contextlib.contextmanager
def daemon(*flags, home=None, program="build/levelwright"):
    """With its default settings, store and request log included, but for `flags`."""
    with contextlib.nullcontext(home) if home else folder() as path:
        port = free_port()
        command = [program, "serve", "--port", str(port), "--data-dir", path, *map(str, flags)]
        with listening(command, port, path / "log") as process:
            yield Daemon(process, port)


class Redis:
    def __init__(self, port):
        self.port = port
        self.url = f"redis://127.0.0.1:{port}"

    def info(self):
        """The numbers among what INFO reports."""
        command = ["redis-cli", "-p", str(self.port), "INFO"]
        text = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
        return {name: float(value) for name, value in re.findall(r"^(\w+):([\d]+\.?\d*)$", text, re.M)}


@contextlib.contextmanager
def redis():
    """With an append-only file that is synced once a second and never rewritten, so its growth can be read."""
    with folder() as path:
        port = free_port()
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--dir", path, "--save", ""]
        with listening([*command, "--appendonly", "yes", "--auto-aof-rewrite-percentage", "0"], port, path / "log"):
            yield Redis(port)


@contextlib.contextmanager
def nginx(body, logs):
    """One worker that serves `body` at /level.json. Yields the port."""
    with folder() as path:
        port = free_port()
        (path / "level.json").write_bytes(body)
        log = path / "access.log" if logs else "off"
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        temporary = " ".join(f"{kind}_temp_path {path};" for kind in kinds)
        (path / "nginx.conf").write_text(
            f"daemon off; master_process off; pid {path}/pid; events {{}} http {{ access_log {log}; {temporary}"
            " open_file_cache max=16; keepalive_requests 100000000; default_type application/json;"
            f" server {{ listen 127.0.0.1:{port}; root {path}; }} }}"
        )
        program = shutil.which("nginx") or "/usr/sbin/nginx"
        with listening([program, "-e", "stderr", "-c", path / "nginx.conf"], port, path / "log"):
            yield port


def wrk(port, path, connections, seconds, pause=None):
    """Rates and latencies. With `pause`, each connection waits so many milliseconds between requests."""
    script = ["-s", "tests/bench/paced.lua" if pause else "tests/bench/summary.lua"]
    url = f"http://127.0.0.1:{port}{path}"
    command = ["wrk", "-t1", f"-c{connections}", f"-d{seconds}s", "--timeout", "20s", *script, url]
    output = subprocess.run([*command, "--", str(pause)], check=True, stdout=subprocess.PIPE, text=True).stdout
    result = json.loads(output.splitlines()[-1])
    if result["broken"]:
        raise RuntimeError(output)
    return result

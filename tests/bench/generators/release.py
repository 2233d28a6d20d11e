"""Maps and dungeons against a build of release 1.1.0, which needs the repository's history."""

import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from generators.generation import measure, milliseconds, product, race
from peers import daemon
from report import figure

COMMIT = "f069f0c"
TREE = Path("build/release-1.1.0")
MOST_RATIO = 0.7
GAMES = {"map": 3000, "dungeon": 1300, "crowded": 500, "knotted": 200}
FIRST_GAME = int(os.environ.get("LW_FIRST_GAME", 100_000))  # the catalogue's numbers are all lower


def built(target):
    """That release's program, from its own sources and with its own flags, which are still ours."""
    if not TREE.exists():
        archive = subprocess.run(["git", "archive", COMMIT], check=True, stdout=subprocess.PIPE).stdout
        TREE.mkdir()
        subprocess.run(["tar", "-xC", TREE], input=archive, check=True)
    subprocess.run([TREE / "deploy/build", target, "-DLW_TESTS=ON"], check=True, capture_output=True)
    return TREE / "build" / target


def release_speed():
    """maps and dungeons, as shares of the time that 1.1.0 takes"""
    program = built("bench_generator")
    large = {"width": 256, "height": 256}
    for name, request, seeds in (
        ("the default map", {"generator": "map"}, 60),
        ("a map of 256 x 256", {"generator": "map", **large}, 2),
        ("the default dungeon", {"generator": "dungeon"}, 40),
        ("200 rooms in 256 x 256", {"generator": "dungeon", **large, "mission": {"rooms": 200}}, 4),
    ):
        ratio, ours, _ = race(product(request, seeds), lambda: measure(program, json.dumps(request), str(seeds)))
        figure(f"{name} ({milliseconds(ours):.1f} ms)", ratio, at_most=MOST_RATIO)


def drawn_games():
    for series, count in GAMES.items():
        command = ["build/catalogue_resolve", "--show", series, str(FIRST_GAME), str(FIRST_GAME + count - 1)]
        yield from subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()


def outcomes(program, games):
    """Each game's id, level and fitness, or None where it failed."""
    with daemon(program=program) as node:
        replies = (node.call("POST", "/v1/levels", game) for game in games)
        documents = (json.loads(body) if status == 200 else None for status, body in replies)
        return [each and (each["id"], each["level"], each["fitness"]) for each in documents]


def release_levels():
    """random games that the catalogue does not have, on this daemon and on that of 1.1.0"""
    games = list(drawn_games())
    with ThreadPoolExecutor() as threads:
        theirs, ours = threads.map(outcomes, (built("levelwright"), "build/levelwright"), (games, games))
    changed = [game for game, before, now in zip(games, theirs, ours) if before and before != now]
    figure("games", len(games))
    figure("levels that 1.1.0 made", sum(map(bool, theirs)))
    figure("levels that only this build makes", sum(bool(now) and not before for before, now in zip(theirs, ours)))
    figure("levels that changed", len(changed), at_most=0)
    for game in changed[:3]:
        print(game.decode())


BENCHMARKS = (release_speed, release_levels)

"""The published WASPAS-SVNS scene algorithm on DEAP, the same as baseline.c in all but language.

Usage: published_deap.py SEEDS. Prints the mean milliseconds of CPU time and the mean fitness.
"""

import json
import math
import random
import sys
import time

from deap import base, creator, tools

SIDE = 10
CELLS = SIDE * SIDE
POPULATION = 50
GENERATIONS = 2000
PLAYER, EXIT, EMPTY, WALL, HAZARD, COLLECTIBLE = range(6)

SPOTS = [(cell % SIDE, cell // SIDE) for cell in range(CELLS)]
NEIGHBOURS = [[i for i, (u, v) in enumerate(SPOTS) if abs(u - x) + abs(v - y) == 1] for x, y in SPOTS]
WINDOWS = [[i for i, (u, v) in enumerate(SPOTS) if max(abs(u - x), abs(v - y)) <= 2] for x, y in SPOTS]
MIRROR_PAIRS = [(y * SIDE + x, y * SIDE + SIDE - 1 - x) for x, y in SPOTS if x < SIDE // 2] + [
    (y * SIDE + x, (SIDE - 1 - y) * SIDE + x) for x, y in SPOTS if y < SIDE // 2
]

creator.create("Fitness", base.Fitness, weights=(1.0,))
creator.create("Scene", list, fitness=creator.Fitness)


def has_walk(scene, player):
    seen = {player}
    queue = [player]
    for cell in queue:
        if scene[cell] == EXIT:
            return True
        for other in NEIGHBOURS[cell]:
            if other not in seen and scene[other] != WALL:
                seen.add(other)
                queue.append(other)
    return False


def evaluate(scene):
    player = scene.index(PLAYER)
    if not has_walk(scene, player):
        return (0.0,)
    values = (
        sum(scene[a] == scene[b] for a, b in MIRROR_PAIRS) / CELLS,
        1 - abs(2 * scene.count(EMPTY) - CELLS) / CELLS,
        math.dist(SPOTS[player], SPOTS[scene.index(EXIT)]) / math.hypot(SIDE - 1, SIDE - 1),
        1 - sum(scene[cell] == HAZARD for cell in WINDOWS[player]) / len(WINDOWS[player]),
    )
    truth = math.prod((0.9 * value) ** 0.25 for value in values)
    falsity = math.prod((1 - 0.9 * value) ** 0.25 for value in values)
    return (1 - math.sqrt(falsity * (1 - truth)),)


def random_scene():
    scene = creator.Scene(random.randint(EMPTY, COLLECTIBLE) for _ in range(CELLS))
    player, exit_cell = random.sample(range(CELLS), 2)
    scene[player], scene[exit_cell] = PLAYER, EXIT
    return scene


def mutate(scene):
    for _ in range(CELLS // 20):
        cell, tile = random.randrange(CELLS), random.randrange(6)
        if scene[cell] in (PLAYER, EXIT):
            continue
        if tile in (PLAYER, EXIT):
            scene[scene.index(tile)] = EMPTY
        scene[cell] = tile
    return scene


def evolve(seed):
    random.seed(seed)
    toolbox = base.Toolbox()
    toolbox.register("clone", creator.Scene)  # quicker than DEAP's own deep copy
    toolbox.register("mutate", mutate)
    toolbox.register("evaluate", evaluate)
    toolbox.register("select", tools.selBest, k=POPULATION // 2)

    parents, children = [], tools.initRepeat(list, random_scene, POPULATION)
    for _ in range(GENERATIONS + 1):
        for child in children:
            child.fitness.values = toolbox.evaluate(child)
        parents = toolbox.select(parents + children)
        children = [toolbox.mutate(toolbox.clone(parent)) for parent in parents]
    return parents[0].fitness.values[0]


def main():
    seeds = int(sys.argv[1])
    start = time.process_time()
    total = sum(evolve(seed) for seed in range(1, seeds + 1))
    print(json.dumps({"ms": 1000 * (time.process_time() - start) / seeds, "fitness": total / seeds}))


if __name__ == "__main__":
    main()

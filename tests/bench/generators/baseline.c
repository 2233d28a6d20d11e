/* The published WASPAS-SVNS scene algorithm as a competent programmer would first write it: a byte
 * grid, breadth-first search, libm and qsort. It is built with the product's flags, only children
 * are scored, and it has as fast a random number generator as the product.
 *
 * Usage: baseline SEEDS [lazy]. Prints the mean milliseconds of CPU time and the mean fitness. With
 * "lazy" it does not walk a child that its criteria alone put below every parent, which is the
 * first thing that one would tune. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    SIDE = 10,
    CELLS = SIDE * SIDE,
    POPULATION = 50,
    GENERATIONS = 2000,
    REDRAWN_CELLS = CELLS / 20,
    CRITERIA = 4,
};

enum tile {
    PLAYER,
    EXIT,
    EMPTY,
    WALL,
    HAZARD,
    COLLECTIBLE,
    TILE_KINDS,
};

typedef struct scene {
    uint8_t cells[CELLS];
    int player;
    int exit;
    double fitness;
} scene;

static int random_below(uint64_t *state, int bound)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (int)((*state >> 32) * (uint64_t)bound >> 32);
}

static int has_walk(const scene *level)
{
    static const int STEPS[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    uint8_t seen[CELLS] = {0};
    int queue[CELLS] = {level->player};
    int count = 1;
    seen[level->player] = 1;
    for (int head = 0; head < count; head++) {
        if (queue[head] == level->exit)
            return 1;
        for (int i = 0; i < 4; i++) {
            int x = queue[head] % SIDE + STEPS[i][0];
            int y = queue[head] / SIDE + STEPS[i][1];
            int cell = y * SIDE + x;
            if (x < 0 || x >= SIDE || y < 0 || y >= SIDE || seen[cell] ||
                level->cells[cell] == WALL)
                continue;
            seen[cell] = 1;
            queue[count++] = cell;
        }
    }
    return 0;
}

static double symmetry(const scene *level)
{
    int matches = 0;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            matches += level->cells[y * SIDE + x] == level->cells[y * SIDE + SIDE - 1 - x];
            matches += level->cells[y * SIDE + x] == level->cells[(SIDE - 1 - y) * SIDE + x];
        }
    }
    return matches / (2.0 * CELLS);
}

static double balance(const scene *level)
{
    int empty = 0;
    for (int cell = 0; cell < CELLS; cell++)
        empty += level->cells[cell] == EMPTY;
    return 1 - abs(2 * empty - CELLS) / (double)CELLS;
}

static double distance(const scene *level)
{
    int across = level->player % SIDE - level->exit % SIDE;
    int down = level->player / SIDE - level->exit / SIDE;
    return sqrt(across * across + down * down) / sqrt(2 * (SIDE - 1) * (SIDE - 1));
}

static double safety(const scene *level)
{
    int cells = 0;
    int hazards = 0;
    for (int y = level->player / SIDE - 2; y <= level->player / SIDE + 2; y++) {
        for (int x = level->player % SIDE - 2; x <= level->player % SIDE + 2; x++) {
            if (x < 0 || x >= SIDE || y < 0 || y >= SIDE)
                continue;
            cells++;
            hazards += level->cells[y * SIDE + x] == HAZARD;
        }
    }
    return 1 - hazards / (double)cells;
}

static double waspas(const scene *level)
{
    const double values[CRITERIA] = {symmetry(level), balance(level), distance(level),
                                     safety(level)};
    double truth = 1;
    double falsity = 1;
    for (int i = 0; i < CRITERIA; i++) {
        truth *= pow(0.9 * values[i], 1.0 / CRITERIA);
        falsity *= pow(1 - 0.9 * values[i], 1.0 / CRITERIA);
    }
    return 1 - sqrt(falsity * (1 - truth));
}

static double fitness(const scene *level)
{
    return has_walk(level) ? waspas(level) : 0;
}

static double lazy_fitness(const scene *level, double bar)
{
    double value = waspas(level);
    return value >= bar && has_walk(level) ? value : 0;
}

static void randomise(scene *level, uint64_t *random)
{
    for (int cell = 0; cell < CELLS; cell++)
        level->cells[cell] = (uint8_t)(EMPTY + random_below(random, TILE_KINDS - EMPTY));
    level->player = random_below(random, CELLS);
    level->exit = (level->player + 1 + random_below(random, CELLS - 1)) % CELLS;
    level->cells[level->player] = PLAYER;
    level->cells[level->exit] = EXIT;
}

static void mutate(scene *level, uint64_t *random)
{
    for (int i = 0; i < REDRAWN_CELLS; i++) {
        int cell = random_below(random, CELLS);
        int tile = random_below(random, TILE_KINDS);
        if (cell == level->player || cell == level->exit)
            continue;
        if (tile == PLAYER || tile == EXIT) {
            int *marker = tile == PLAYER ? &level->player : &level->exit;
            level->cells[*marker] = EMPTY;
            *marker = cell;
        }
        level->cells[cell] = (uint8_t)tile;
    }
}

static int fitter_first(const void *a, const void *b)
{
    double left = ((const scene *)a)->fitness;
    double right = ((const scene *)b)->fitness;
    return (left < right) - (left > right);
}

static double evolve(uint64_t seed, bool lazy)
{
    scene population[POPULATION];
    for (int i = 0; i < POPULATION; i++) {
        randomise(&population[i], &seed);
        population[i].fitness = fitness(&population[i]);
    }
    for (int generation = 0;; generation++) {
        qsort(population, POPULATION, sizeof *population, fitter_first);
        if (generation == GENERATIONS)
            return population[0].fitness;
        for (int i = POPULATION / 2; i < POPULATION; i++) {
            population[i] = population[i - POPULATION / 2];
            mutate(&population[i], &seed);
            double bar = population[POPULATION / 2 - 1].fitness;
            population[i].fitness =
                lazy ? lazy_fitness(&population[i], bar) : fitness(&population[i]);
        }
    }
}

int main(int argc, char **argv)
{
    long seeds = argc > 1 ? strtol(argv[1], NULL, 10) : 1;
    double total = 0;
    clock_t start = clock();
    for (long seed = 1; seed <= seeds; seed++)
        total += evolve((uint64_t)seed, argc > 2 && strcmp(argv[2], "lazy") == 0);
    double milliseconds = 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
    printf("{\"ms\": %f, \"fitness\": %f}\n", milliseconds / (double)seeds, total / (double)seeds);
    return 0;
}

/* The bare generator: parses a request and makes its document for seeds 1 to SEEDS, on one thread.
 *
 * Usage: bench_generator REQUEST SEEDS [VECTOR_PATH]. Prints the mean milliseconds of CPU time, the
 * mean fitness, the bytes of heap that one run holds, and how many seeds gave no level. */
#include "proto/levels/computation.h"

#include <malloc.h>
#include <math.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static size_t heap_in_use(void)
{
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

/* Returns the fitness, or NAN if there is no level. Sets `bytes` unless that is NULL. */
static double make(const json_t *object, lw_vector_path path, size_t *bytes)
{
    lw_error error;
    lw_buffer document = {0};
    size_t before = bytes ? heap_in_use() : 0;
    lw_request *request = lw_request_parse(object, INFINITY, &error);
    lw_computation computation = {.request = request, .vector_path = path};
    lw_outcome outcome = request ? LW_UNFINISHED : LW_FAILED;
    while (outcome == LW_UNFINISHED)
        outcome = lw_computation_step(&computation, &document, NULL, &error);
    if (outcome == LW_FAILED)
        fprintf(stderr, "%s\n", error.detail);
    if (!request)
        exit(EXIT_FAILURE);
    if (bytes)
        *bytes = heap_in_use() - before;
    double fitness = outcome == LW_FAILED ? NAN : computation.progress->best_fitness;
    lw_computation_clear(&computation);
    lw_request_free(request);
    lw_buffer_free(&document);
    return fitness;
}

int main(int argc, char **argv)
{
    json_t *object = argc > 2 ? json_loads(argv[1], 0, NULL) : NULL;
    if (!object || sodium_init() < 0) {
        fputs("usage: bench_generator REQUEST SEEDS [VECTOR_PATH]\n", stderr);
        return EXIT_FAILURE;
    }
    lw_vector_path path = LW_VECTOR_AVX512;
    while (path != LW_VECTOR_AUTO && (argc < 4 || strcmp(argv[3], LW_VECTOR_PATH_NAMES[path]) != 0))
        path--;

    long seeds = strtol(argv[2], NULL, 10);
    size_t bytes = 0;
    double total = 0;
    int failures = 0;
    clock_t start = clock();
    for (long seed = 1; seed <= seeds; seed++) {
        json_object_set_new(object, "seed", json_integer(seed));
        double fitness = make(object, path, seed == 1 ? &bytes : NULL);
        failures += isnan(fitness) != 0;
        total += isnan(fitness) ? 0 : fitness;
    }
    double milliseconds = 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC;
    printf("{\"ms\": %f, \"fitness\": %f, \"bytes\": %zu, \"failures\": %d}\n",
           milliseconds / (double)seeds, total / (double)seeds, bytes, failures);
    json_decref(object);
    return EXIT_SUCCESS;
}

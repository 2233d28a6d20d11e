/* Resolves the catalogue's requests that are written as JSON or drawn at random, for catalogue.c.
 *
 * Usage: catalogue_resolve OUTPUT FILE...
 *        catalogue_resolve --show SERIES FIRST [LAST]   prints drawn requests, one on each line */
#include "proto/requests/request.h"
#include "tests/catalogue/drawn.h"
#include "tests/catalogue/transfer.h"

#include <math.h>
#include <sodium.h>

/* Takes over `object`, which may be NULL after `error`. */
static bool resolve(const transfer *way, const char *name, json_t *object, lw_error *error)
{
    lw_request *request = object ? lw_request_parse(object, INFINITY, error) : NULL;
    json_decref(object);
    if (!request) {
        fprintf(stderr, "%s: %s\n", name, error->detail);
        return false;
    }
    resolved_request resolved = {
        .name = name, .id = request->id.text, .seed = request->seed, .settings = request->settings};
    while (LW_GENERATORS[resolved.generator] != request->generator)
        resolved.generator++;
    transfer_request(way, &resolved);
    lw_request_free(request);
    return true;
}

static bool resolve_line(const transfer *way, char *line)
{
    lw_error error = {.detail = "There is no such series."};
    const char *json = strchr(line, '{');
    if (strncmp(line, "> {", 3) == 0)
        return resolve(way, line,
                       lw_json_read(json, (size_t)(strrchr(line, '}') + 1 - json), &error), &error);
    bool resolved = true;
    for (drawn_line drawn = drawn_line_of(line); resolved && drawn_line_next(&drawn);)
        resolved = resolve(way, drawn.name, drawn_request(drawn.series, drawn.number), &error);
    return resolved;
}

static int show(const char *series, long first, long last)
{
    for (long number = first; number <= last; number++) {
        json_t *request = drawn_request(series, (int)number);
        if (json_dumpf(request, stdout, JSON_COMPACT) != 0)
            return EXIT_FAILURE;
        putchar('\n');
        json_decref(request);
    }
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    if (argc >= 4 && strcmp(argv[1], "--show") == 0)
        return show(argv[2], strtol(argv[3], NULL, 10), strtol(argv[argc - 1], NULL, 10));
    transfer way = {.file = argc > 1 && sodium_init() >= 0 ? fopen(argv[1], "wb") : NULL};
    bool resolved = way.file != NULL;
    for (int i = 2; resolved && i < argc; i++) {
        FILE *file = fopen(argv[i], "r");
        char line[4096];
        while (file && resolved && fgets(line, sizeof line, file))
            resolved = resolve_line(&way, line);
        resolved = file && fclose(file) == 0 && resolved;
    }
    return way.file && fclose(way.file) == 0 && resolved ? EXIT_SUCCESS : EXIT_FAILURE;
}

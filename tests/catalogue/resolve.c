/* Resolves the catalogue's requests that are written as JSON, for catalogue.c.
 *
 * Usage: catalogue_resolve OUTPUT FILE... */
#include "proto/request.h"
#include "tests/catalogue/transfer.h"

#include <math.h>
#include <sodium.h>

static bool resolve(const transfer *way, const char *line)
{
    lw_error error;
    const char *json = strchr(line, '{');
    json_t *object = lw_json_read(json, (size_t)(strrchr(line, '}') + 1 - json), &error);
    lw_request *request = object ? lw_request_parse(object, INFINITY, &error) : NULL;
    json_decref(object);
    if (!request) {
        fprintf(stderr, "%s%s\n", line, error.detail);
        return false;
    }
    resolved_request resolved = {
        .line = line, .seed = request->seed, .settings = request->settings};
    while (LW_GENERATORS[resolved.generator] != request->generator)
        resolved.generator++;
    transfer_request(way, &resolved);
    lw_request_free(request);
    return true;
}

int main(int argc, char **argv)
{
    transfer way = {.file = argc > 1 && sodium_init() >= 0 ? fopen(argv[1], "wb") : NULL};
    bool resolved = way.file != NULL;
    for (int i = 2; resolved && i < argc; i++) {
        FILE *file = fopen(argv[i], "r");
        char line[4096];
        while (file && resolved && fgets(line, sizeof line, file))
            resolved = strncmp(line, "> {", 3) != 0 || resolve(&way, line);
        resolved = file && fclose(file) == 0 && resolved;
    }
    return way.file && fclose(way.file) == 0 && resolved ? EXIT_SUCCESS : EXIT_FAILURE;
}

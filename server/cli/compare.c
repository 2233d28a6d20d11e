/* `compare`: one request under several algorithms and seeds. */
#include "proto/comparison.h"
#include "proto/fields/fields.h"
#include "server/cli/commands.h"

#include <errno.h>
#include <stdlib.h>

typedef struct choices {
    lw_request_source source;
    const char *algorithms;
    const char *seeds;
    const char *evaluations;
    const char *criterion;
    const char *svg;
} choices;

static bool read_counts(const choices *chosen, lw_comparison *comparison, lw_error *error)
{
    static const lw_field FIELDS[] = {
        {.name = "--seeds",
         .type = LW_INTEGER,
         .offset = offsetof(lw_comparison, seeds),
         .min = 1,
         .max = 100000},
        {.name = "--evaluations",
         .type = LW_INTEGER,
         .offset = offsetof(lw_comparison, evaluations),
         .min = 1,
         .max = 1e9},
        {0},
    };
    json_t *given =
        json_pack("{so so}", "--seeds", lw_json_text(chosen->seeds), "--evaluations",
                  chosen->evaluations ? lw_json_text(chosen->evaluations) : json_null());
    bool read = given
                    ? lw_fields_read(&(lw_reader){.error = error}, FIELDS, NULL, given, comparison)
                    : lw_fail_memory(error);
    json_decref(given);
    return read;
}

static bool save_chart(const lw_comparison *comparison, const char *path, lw_error *error)
{
    lw_buffer chart = {0};
    lw_comparison_chart(comparison, &chart);
    if (!lw_buffer_ok(&chart, error))
        return false;
    FILE *file = fopen(path, "we");
    bool written = file && fwrite(chart.data, 1, chart.length, file) == chart.length;
    written = file && fclose(file) == 0 && written;
    if (!written)
        lw_fail(error, LW_UNREADABLE, "svg", "Cannot write %s: %s.", path, strerror(errno));
    lw_buffer_free(&chart);
    return written;
}

static int compare(const lw_settings *settings, void *context)
{
    const choices *chosen = context;
    lw_error error;
    lw_game_folder *game = lw_game_load(settings, &error);
    if (!game)
        return lw_report(&error, LW_EXIT_USAGE);
    json_t *request = lw_read_request(&chosen->source, settings, game, &error);
    lw_game_folder_release(game);
    lw_comparison comparison = {.request = request,
                                .criterion = chosen->criterion,
                                .max_work = settings->max_work,
                                .vector_path = (lw_vector_path)settings->vector_path};
    bool compared = request && read_counts(chosen, &comparison, &error) &&
                    lw_comparison_enter(&comparison, chosen->algorithms, &error) &&
                    lw_comparison_run(&comparison, &error);
    json_decref(request);
    if (!compared)
        return lw_report(&error, LW_EXIT_FAILED);

    /* The table first, so that a chart that cannot be saved loses nothing else. */
    lw_buffer table = {0};
    lw_comparison_table(&comparison, &table);
    int status = lw_buffer_ok(&table, &error) ? lw_print(table.data, table.length)
                                              : lw_report(&error, LW_EXIT_FAILED);
    lw_buffer_free(&table);
    return !chosen->svg || save_chart(&comparison, chosen->svg, &error)
               ? status
               : lw_report(&error, LW_EXIT_FAILED);
}

int lw_compare_command(char *const *arguments)
{
    choices chosen = {.algorithms = "ga,abc,pso,hybrid", .seeds = "10"};
    const lw_command_option options[] = {LW_REQUEST_OPTIONS(chosen.source),
                                         {"algorithms", &chosen.algorithms},
                                         {"seeds", &chosen.seeds},
                                         {"evaluations", &chosen.evaluations},
                                         {"criterion", &chosen.criterion},
                                         {"svg", &chosen.svg},
                                         {0}};
    return lw_with_settings(arguments, options, compare, &chosen);
}

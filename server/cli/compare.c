/* `compare`: one request under several algorithms and seeds. */
#include "proto/comparison/comparison.h"
#include "proto/fields/fields.h"
#include "server/cli/commands.h"
#include "server/cli/output.h"
#include "server/cli/request.h"

static bool read_counts(const lw_invocation *invocation, lw_comparison *comparison, lw_error *error)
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
    return lw_options_read(invocation, FIELDS, comparison, error);
}

static bool save_chart(const lw_comparison *comparison, const char *path, lw_error *error)
{
    lw_buffer chart = {0};
    lw_comparison_chart(comparison, &chart);
    bool written = lw_buffer_ok(&chart, error) && lw_save(path, &chart, error);
    lw_buffer_free(&chart);
    return written;
}

static int compare(const lw_invocation *invocation)
{
    const lw_settings *settings = &invocation->settings;
    const char *svg = lw_option_value(invocation, "svg");
    lw_error error;
    json_t *request = lw_read_request(invocation, &error);
    lw_comparison comparison = {.request = request,
                                .criterion = lw_option_value(invocation, "criterion"),
                                .max_work = settings->max_work,
                                .vector_path = (lw_vector_path)settings->vector_path};
    bool compared =
        request && read_counts(invocation, &comparison, &error) &&
        lw_comparison_enter(&comparison, lw_option_value(invocation, "algorithms"), &error) &&
        lw_comparison_run(&comparison, &error);
    json_decref(request);
    if (!compared)
        return lw_report_request(invocation, &error);

    /* The table first, so that a chart that cannot be saved loses nothing else. */
    lw_buffer table = {0};
    lw_comparison_table(&comparison, &table);
    int status = lw_buffer_ok(&table, &error) ? lw_print(table.data, table.length)
                                              : lw_report(&error, LW_EXIT_FAILED);
    lw_buffer_free(&table);
    return !svg || save_chart(&comparison, svg, &error) ? status
                                                        : lw_report(&error, LW_EXIT_FAILED);
}

const lw_command LW_COMPARE_COMMAND = {
    .name = "compare",
    .usage = "[FILE|-] [--FIELD VALUE]... [--algorithms LIST] [--seeds N]",
    .summary = "Run a request under several search algorithms, at equal cost.",
    .details =
        "The request is given as for generate, and its seed is the prefix of the runs' seeds.\n",
    .options =
        (const lw_option[]){
            {.name = "algorithms",
             .value = "LIST",
             .help = "Each may have a selection or settings, as in ga:tournament,pso:c2=4.",
             .initial = "ga,abc,pso,hybrid"},
            {.name = "seeds", .value = "N", .help = "Runs of each algorithm.", .initial = "10"},
            {.name = "evaluations", .value = "N", .help = "The budget of each run."},
            {.name = "criterion",
             .value = "C",
             .help = "Compare this criterion, and not the fitness."},
            {.name = "svg", .value = "FILE", .help = "Save a chart too."},
            {0},
        },
    .most_operands = 1,
    .takes_request = true,
    .run = compare,
};

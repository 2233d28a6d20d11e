#include "core/generator.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

int lw_level_revision(const lw_generator *generator, const void *settings)
{
    return generator->revision_for ? generator->revision_for(settings) : generator->revision;
}

const lw_field *lw_rows_field(const lw_generator *generator)
{
    const lw_field *field = lw_field_named(generator->level_fields, "rows", strlen("rows"));
    return field && field->type == LW_GRID ? field : NULL;
}

double lw_evaluation_work(const lw_generator *generator, const lw_evaluation_def *def)
{
    const double quick_evaluation = 1e5;
    return generator->evaluation_work ? generator->evaluation_work(def) : quick_evaluation;
}

void lw_preset_apply(const lw_generator *generator, const lw_preset *preset, void *settings)
{
    lw_fields_initialise(generator->options, settings);
    for (const lw_preset_value *each = preset->values; each && each->path; each++) {
        bool known = lw_fields_assign(generator->options, settings, each->path, each->value);
        assert(known);
        (void)known;
    }
}

void *lw_run_create(size_t size, bool (*prepare)(void *run, const lw_run_def *def),
                    const lw_run_def *def)
{
    void *run = lw_arena_new_owner(size);
    if (run && prepare(run, def))
        return run;
    lw_arena_free_owner(run);
    return NULL;
}

void lw_verdict_violate(lw_verdict *verdict, const char *field, double nearest, const char *format,
                        ...)
{
    if (verdict->violation_count == LW_MAX_VIOLATIONS)
        return;
    lw_error *violation = &verdict->violations[verdict->violation_count++];
    *violation =
        (lw_error){.code = LW_UNMET_CONSTRAINT, .has_nearest = !isnan(nearest), .nearest = nearest};
    snprintf(violation->field, sizeof violation->field, "%s", field);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(violation->detail, sizeof violation->detail, format, arguments);
    va_end(arguments);
}

void lw_verdict_require(lw_verdict *verdict, const char *field, const char *unit, lw_bounds bounds,
                        int count)
{
    if (lw_bounds_miss(bounds, count) == 0)
        return;
    bool too_few = bounds.min != LW_UNSET && count < bounds.min;
    lw_verdict_violate(verdict, field, count, "%s asks for at %s %d %s, and the level has %d.",
                       field, too_few ? "least" : "most", too_few ? bounds.min : bounds.max, unit,
                       count);
}

void lw_verdict_score(lw_verdict *verdict, const lw_mcdm *mcdm)
{
    memcpy(verdict->weights, mcdm->weights, sizeof verdict->weights);
    verdict->fitness = verdict->playable ? lw_mcdm_fitness(mcdm, verdict->criteria) : 0;
}

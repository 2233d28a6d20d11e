/* The `method` and `weights` options, which every generator has. Each macro is the inside of a
 * field's initialiser, for a settings struct with members of those names. */
#pragma once

#include "core/base/error.h"
#include "core/fields/field.h"
#include "core/mcdm/method.h"

#define LW_METHOD_OPTION(settings)                                                                 \
    .name = "method", .help = "How the criteria combine into one fitness.", .type = LW_CHOICE,     \
    .offset = offsetof(settings, method), .initial = LW_WASPAS_PNS, .choices = LW_METHOD_NAMES

#define LW_WEIGHTS_OPTION(settings, criteria)                                                      \
    .name = "weights", .help = "How much each criterion counts. A weight of 0 drops it.",          \
    .type = LW_RECORD, .offset = offsetof(settings, weights), .members = (criteria)

/* One criterion, as the weight at `index` of an array of doubles. */
#define LW_WEIGHT(index, criterion, meaning)                                                       \
    .name = (criterion), .help = (meaning), .type = LW_REAL, .offset = (index) * sizeof(double),   \
    .max = 1000

static inline bool lw_weights_check(const double *weights, int count, lw_error *error)
{
    for (int i = 0; i < count; i++) {
        if (weights[i] > 0)
            return true;
    }
    return lw_fail(error, LW_INVALID_VALUE, "weights",
                   "Every weight is 0. Give at least one criterion a weight above 0.");
}

/* The table of generators. It is all that proto and server include of this folder, so that they
 * know no generator by name. */
#pragma once

#include "core/generator.h"

enum {
    LW_MAX_GENERATORS = 16
};

/* Every generator, the default first; ends with NULL. */
extern const lw_generator *const LW_GENERATORS[];

#include "core/generator.h"

#include "core/scene/scene.h"

#include <assert.h>

const lw_generator *const LW_GENERATORS[] = {
    &LW_SCENE_GENERATOR,
    NULL,
};

_Static_assert(LW_COUNT(LW_GENERATORS) <= LW_MAX_GENERATORS, "raise LW_MAX_GENERATORS");

void lw_preset_apply(const lw_generator *generator, const lw_preset *preset, void *settings)
{
    lw_fields_initialise(generator->options, settings);
    for (const lw_preset_value *each = preset->values; each->path; each++) {
        bool known = lw_fields_assign(generator->options, settings, each->path, each->value);
        assert(known);
        (void)known;
    }
}

lw_error *lw_verdict_add(lw_verdict *verdict)
{
    assert(verdict->violation_count < LW_MAX_VIOLATIONS);
    return &verdict->violations[verdict->violation_count++];
}

#include "core/rules/language/form.h"

#include <assert.h>

/* The last claims every tile. */
static const lw_form *const FORMS[] = {&LW_LOCK_FORM,  &LW_PATCH_FORM,  &LW_PATH_FORM,
                                       &LW_FILL_FORM,  &LW_BRIDGE_FORM, &LW_GROUP_FORM,
                                       &LW_SHAPE_FORM, &LW_SINGLE_FORM};

const lw_form *lw_form_of(const lw_list *tiles, const lw_tile_def *tile)
{
    const lw_form *const *form = FORMS;
    while (form < FORMS + LW_COUNT(FORMS) - 1 && !(*form)->claims(tiles, tile))
        form++;
    assert((*form)->compile && (*form)->why_short && (*form)->place && (*form)->work_per_cell);
    return *form;
}

double lw_sampling_work(int area)
{
    const double usual = 400;
    (void)area;
    return usual;
}

/* A lock: a row of cells across a passage, shut until the player has stepped on its key. */
#include "core/rules/language/form.h"
#include "core/rules/placement/placement.h"

static bool claims(const lw_list *tiles, const lw_tile_def *tile)
{
    (void)tiles;
    return tile->opened_by != NULL;
}

static bool check(const lw_tile_check *check, const lw_tile_def *tile)
{
    if (tile->blocks || lw_bounds_are_set(tile->patch))
        return lw_tile_check_refuse(check, LW_CONTRADICTION, lw_tile_path(tile->name, "opened_by"),
                                    "makes it a lock, which is shut until it is opened and spans "
                                    "its passage. Leave out blocks and patch.");
    const lw_tile_def *key =
        lw_tile_original(check->tiles, lw_tile_named(check->tiles, tile->opened_by));
    if (!lw_tile_is_ground(key) && !key->blocks && key->shapes.count == 0)
        return true;
    lw_field_path path = lw_tile_path(tile->name, "opened_by");
    return lw_fail(check->error, LW_CONTRADICTION, path.text,
                   "%s names %s, but a key is a tile of your own that can be stepped on.",
                   path.text, tile->opened_by);
}

static bool compile(lw_ruleset *ruleset, int kind, lw_arena *arena)
{
    (void)arena;
    lw_kind *lock = &ruleset->kinds[kind];
    lock->least_cells = ruleset->def.passage_width;
    if (!lw_kinds_have(ruleset->present, kind))
        return true;
    lock->key = lw_kind_named(ruleset, lock->def->opened_by);
    ruleset->locks |= lw_kind_bit(kind);
    ruleset->keys |= lw_kind_bit(lock->key);
    lock->unit = ruleset->def.passage_width > 1 ? LW_CONNECTED_UNIT : LW_CELL_UNIT;
    return true;
}

/* Each lock looks at every narrow place, or in a large level at a sample of them. */
static double work_per_cell(int area)
{
    enum {
        PER_CELL_OF_LEVEL = 20,
        LARGEST_LEVEL_SEARCHED_WHOLE = 10000,
    };
    return PER_CELL_OF_LEVEL * lw_min(area, LARGEST_LEVEL_SEARCHED_WHOLE);
}

const lw_form LW_LOCK_FORM = {
    .claims = claims,
    .check = check,
    .compile = compile,
    .why_short = " Each needs a passage that is the only way to somewhere.",
    .place = lw_place_locks,
    .work_per_cell = work_per_cell,
};

/* A level's objects: its shapes, and each other cell that is no wall, floor or terrain. */
#include "core/rules/analysis/instances.h"
#include "core/rules/analysis/units.h"
#include "core/rules/level/level.h"

typedef struct lister {
    lw_walks *walks;
    lw_list *objects;
    int *
        groups[LW_CELL_LAYERS]; /* for each cell of a kind that has groups, the number of its own */
    lw_spot *sizes;
} lister;

static lw_level_object *add_object(lister *work, int kind, int cell, int own_cell)
{
    const lw_tilemap *map = &work->walks->map;
    const lw_kind *tile = &work->walks->ruleset->kinds[kind];
    lw_level_object *object = (lw_level_object *)work->objects->items + work->objects->count++;
    *object = (lw_level_object){.tile = tile->name,
                                .at = lw_spot_at(map, cell),
                                .room = map->regions[cell],
                                .facing = LW_UNSET,
                                .shape = LW_UNSET,
                                .mirror = LW_UNSET,
                                .group = lw_kinds_have(work->walks->ruleset->groups, kind)
                                             ? work->groups[tile->layer][own_cell]
                                             : LW_UNSET};
    return object;
}

static void add_shape(lister *work, lw_instance instance)
{
    const lw_tilemap *map = &work->walks->map;
    const lw_ruleset *ruleset = work->walks->ruleset;
    lw_figure figure = lw_figure_of(map, ruleset, instance);
    lw_level_object *object =
        add_object(work, instance.kind, instance.at, lw_figure_first_cell(map, &figure));
    int region = map->regions[lw_figure_middle_cell(map, &figure)];
    *work->sizes = (lw_spot){figure.box.width, figure.box.height};
    object->room = region == LW_NO_REGION ? -1 : region;
    object->size = (lw_list){2, work->sizes++};
    object->facing = instance.facing;
    if (lw_kinds_have(ruleset->drawings, instance.kind)) {
        object->shape = instance.blueprint;
        object->mirror = instance.is_mirrored;
    }
}

static void number_groups(lister *work)
{
    const lw_ruleset *ruleset = work->walks->ruleset;
    for (int layer = 0; layer < LW_CELL_LAYERS; layer++)
        work->groups[layer] = lw_walks_take(work->walks, sizeof(int), "groups' numbers");
    lw_kinds kinds = ruleset->groups;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        lw_units groups = lw_units_find(work->walks, kind);
        lw_units_label(&groups, work->groups[ruleset->kinds[kind].layer]);
        lw_units_release(work->walks, &groups);
    }
}

bool lw_level_list_objects(lw_tile_level *level, lw_walks *walks, lw_arena *arena)
{
    const lw_ruleset *ruleset = walks->ruleset;
    const lw_tilemap *map = &walks->map;
    int shapes = map->layers.notes ? map->layers.notes->instance_count : 0;
    lw_kinds small = 0;
    for (int kind = LW_FIRST_OWN_KIND; kind < ruleset->kind_count; kind++) {
        const lw_kind *tile = &ruleset->kinds[kind];
        small |= tile->layer == LW_OBJECT_LAYER && !tile->blueprints ? lw_kind_bit(kind) : 0;
    }
    size_t most = (size_t)lw_walks_count_cells(walks, small) + (size_t)shapes;
    level->objects = (lw_list){.items = lw_arena_take(arena, most, sizeof(lw_level_object))};
    lister work = {walks, &level->objects,
                   .sizes = lw_arena_take(arena, (size_t)shapes, sizeof(lw_spot))};
    if (!level->objects.items || !work.sizes)
        return false;
    if (ruleset->groups)
        number_groups(&work);
    int shape = 0;
    for (int cell = lw_next_own_tile(map, LW_NO_CELL); cell; cell = lw_next_own_tile(map, cell)) {
        for (; shape < shapes && map->layers.instances[shape].at <= cell; shape++)
            add_shape(&work, map->layers.instances[shape]);
        if (lw_kinds_have(small, map->tiles[cell]))
            add_object(&work, map->tiles[cell], cell, cell);
    }
    for (; shape < shapes; shape++)
        add_shape(&work, map->layers.instances[shape]);
    if (ruleset->groups)
        lw_scratch_release_from(&walks->scratch, work.groups[0]);
    return true;
}

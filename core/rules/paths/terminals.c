#include "core/rules/paths/terminals.h"

#include "core/rules/analysis/instances.h"
#include "core/rules/paths/centre_line.h"

enum {
    /* A patch could have more steps than these allow, but no path would need the rest. */
    STEPS_PER_CELL = 2,
    SPARE_STEPS = 8192,
};

typedef struct lister {
    lw_walks *walks;
    const lw_kind *path;
    bool best_only;
    lw_terminals found;
    lw_terminal *last;
    int *next_step;
    int *steps_end;
} lister;

static bool begin(lister *work, lw_terminal terminal)
{
    work->found.are_too_many |= work->found.count == LW_MAX_JOINED;
    if (work->found.are_too_many)
        return false;
    work->last = &work->found.items[work->found.count++];
    *work->last = terminal;
    work->last->steps = (lw_unit){work->next_step, 0};
    return true;
}

static void add_step(lister *work, lw_spot spot)
{
    const lw_tilemap *map = &work->walks->map;
    if (work->next_step == work->steps_end || !lw_is_within(spot, map->width, map->height))
        return;
    *work->next_step++ = lw_cell_at(map, spot);
    work->last->steps.count++;
}

static void add_side(lister *work, int side)
{
    const lw_ruleset_def *def = &work->walks->ruleset->def;
    lw_rect row = lw_rect_grown((lw_rect){0, 0, def->width, def->height}, -def->has_rim);
    row.x += LW_STEP_X[side] > 0 ? row.width - 1 : 0;
    row.y += LW_STEP_Y[side] > 0 ? row.height - 1 : 0;
    *(LW_STEP_X[side] != 0 ? &row.width : &row.height) = 1;
    if (!begin(work, (lw_terminal){.side = side, .box = row}))
        return;
    LW_SPOTS_EACH (spot, row)
        add_step(work, spot);
}

static void add_openings(lister *work, const lw_figure *figure, unsigned directions)
{
    LW_SPOTS_EACH (spot, figure->box) {
        for (int i = 0; i < LW_DIRECTIONS; i++) {
            if (directions >> i & 1 &&
                lw_figure_opens(figure, work->walks->ruleset->blocking, spot, i))
                add_step(work, lw_step(spot, i));
        }
    }
}

/* Lists the cells from which a path may touch a shape: those before its openings and its front.
 * With `best_only` it takes the first of these that there are:
 * 1. those before the openings in its front, or for lanes before any opening;
 * 2. those before its other openings, unless it faces the path;
 * 3. the walkable ones before its front, and for a single path only the middlemost. */
static void add_shape(lister *work, lw_instance instance)
{
    const lw_walks *walks = work->walks;
    lw_figure figure = lw_figure_of(&walks->map, walks->ruleset, instance);
    const lw_kind *original = &walks->ruleset->kinds[walks->ruleset->kinds[instance.kind].original];
    if (!begin(work,
               (lw_terminal){instance.kind, .cell = lw_figure_first_cell(&walks->map, &figure),
                             .box = figure.box}))
        return;
    const int *count = &work->last->steps.count;
    bool has_lanes = work->path->count.max > 1;
    bool faces_it = &walks->ruleset->kinds[original->faces] == work->path;
    add_openings(work, &figure, 1U << figure.facing);
    if (!work->best_only || has_lanes || (*count == 0 && !faces_it))
        add_openings(work, &figure, ~(1U << figure.facing));
    int length = lw_figure_side_length(&figure, figure.facing);
    for (int margin = work->best_only && !has_lanes ? (length - 1) / 2 : 0;
         margin >= 0 && (*count == 0 || !work->best_only); margin--) {
        for (int i = margin; i < length - margin; i++) {
            lw_spot spot = lw_figure_beside(&figure, figure.facing, i);
            if (!work->best_only || walks->movement.walkable[lw_cell_at(&walks->map, spot)])
                add_step(work, spot);
        }
    }
}

static void add_unit(lister *work, int kind, lw_unit unit)
{
    const lw_tilemap *map = &work->walks->map;
    if (unit.count == 0 || !begin(work, (lw_terminal){.kind = kind, .cell = unit.cells[0]}))
        return;
    for (int i = 0; i < unit.count; i++) {
        lw_spot spot = lw_spot_at(map, unit.cells[i]);
        work->last->box = lw_rects_joined(work->last->box, (lw_rect){spot.x, spot.y, 1, 1});
        if (lw_beneath(map, unit.cells[i]) != LW_FLOOR_KIND && map->tiles[unit.cells[i]] == kind)
            add_step(work, spot);
        for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
            if (unit.count == 1 ||
                !lw_cell_has(map, unit.cells[i] + work->walks->steps.to[direction], kind))
                add_step(work, lw_step(spot, direction));
        }
    }
}

static void add_kind(lister *work, int kind)
{
    lw_walks *walks = work->walks;
    if (lw_kinds_have(walks->ruleset->shapes, kind)) {
        LW_INSTANCES_EACH (instance, &walks->map) {
            if (instance->kind == kind)
                add_shape(work, *instance);
        }
        return;
    }
    lw_units units = lw_kinds_have(walks->ruleset->groups, kind) ? lw_members_find(walks, kind)
                                                                 : lw_units_find(walks, kind);
    for (int i = 0; i < units.count; i++)
        add_unit(work, kind, lw_unit_at(&units, i));
    lw_units_release(walks, &units);
}

lw_terminals lw_terminals_find(lw_walks *walks, int path_kind, bool best_only)
{
    const lw_ruleset *ruleset = walks->ruleset;
    int most_steps = STEPS_PER_CELL * walks->map.size + SPARE_STEPS;
    lister work = {.walks = walks, .path = &ruleset->kinds[path_kind], .best_only = best_only};
    work.found.items =
        lw_scratch_take(&walks->scratch, LW_MAX_JOINED, sizeof(lw_terminal), "terminals");
    work.next_step = lw_scratch_take(&walks->scratch, most_steps, sizeof(int), "terminals' steps");
    work.steps_end = work.next_step + most_steps;
    const char *const *names = work.path->path.joins.items;
    for (int i = 0; i < work.path->path.joins.count; i++) {
        int side = lw_side_named(ruleset->def.tiles, names[i]);
        int kind = side < 0 ? lw_kind_named(ruleset, names[i]) : 0;
        if (side >= 0)
            add_side(&work, side);
        else if (lw_kinds_have(ruleset->present, kind))
            add_kind(&work, kind);
    }
    return work.found;
}

void lw_terminals_release(lw_walks *walks, const lw_terminals *terminals)
{
    lw_scratch_release_from(&walks->scratch, terminals->items);
}

void lw_terminals_flag_ends(const lw_terminals *terminals, lw_walks *walks, int reach,
                            uint8_t *flags, unsigned bit)
{
    for (const lw_terminal *each = terminals->items; each < terminals->items + terminals->count;
         each++) {
        if (each->kind)
            lw_flag_rect(walks, lw_rect_grown(each->box, reach), flags, bit);
    }
}

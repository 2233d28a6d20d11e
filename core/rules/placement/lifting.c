/* Takes tiles off a level. What is erased is gone. What is lifted leaves a hint, by which the next
 * fill puts it back if it keeps its rules there. */
#include "core/rules/analysis/instances.h"
#include "core/rules/placement/placement.h"

#include <string.h>

bool lw_is_movable(const lw_tilemap *map, int cell)
{
    if ((uint8_t)(map->tiles[cell] - LW_FIRST_OWN_KIND) >= LW_MAX_TILES)
        return false;
    /* Only the terrain under an object can be kept by a template. */
    if (lw_beneath(map, cell) != LW_FLOOR_KIND)
        return !(lw_marks_at(map, cell) & LW_SETTLED_MARK);
    return !(map->traits[cell] & LW_KEPT_CELL);
}

static void hint_layers(lw_placer *placer, const lw_tilemap *map, int cell, lw_kinds kinds)
{
    const lw_ruleset *ruleset = placer->ruleset;
    int ground = lw_ground_at(map, ruleset, cell);
    int drawing = map->layers.drawings[cell];
    bool is_own_ground =
        !(map->traits[cell] & LW_KEPT_CELL) || map->layers.marks[cell] & LW_SETTLED_MARK;
    if (lw_kinds_have(kinds, ground) && is_own_ground)
        placer->hints.cells[LW_TERRAIN_LAYER][cell] = (uint8_t)ground;
    if (lw_kinds_have(kinds, drawing))
        placer->hints.cells[LW_DRAWING_LAYER][cell] = (uint8_t)drawing;
    if (lw_kinds_have(kinds & ~(ruleset->terrains | ruleset->drawings), map->tiles[cell]) &&
        lw_is_movable(map, cell))
        placer->hints.cells[LW_OBJECT_LAYER][cell] = map->tiles[cell];
}

/* Of these kinds, from cell `first` to before `end`. */
static void hint(lw_placer *placer, const lw_tilemap *map, lw_kinds kinds, int first, int end)
{
    lw_hints *hints = &placer->hints;
    for (int cell = first; cell < end; cell++) {
        if (map->tiles[cell] >= LW_FIRST_OWN_KIND || map->layers.drawings[cell])
            hint_layers(placer, map, cell, kinds);
    }
    LW_INSTANCES_EACH (instance, map) {
        if (lw_kinds_have(kinds, instance->kind) && instance->at >= first && instance->at < end &&
            hints->instance_count < LW_MAX_SHAPES)
            hints->instances[hints->instance_count++] = *instance;
    }
    memcpy(hints->seeds, map->layers.notes->seeds, sizeof hints->seeds);
}

void lw_placer_borrow(lw_placer *placer, const lw_tilemap *map, int top, int bottom)
{
    int first = (top + 1) * map->pitch;
    int end = (bottom + 2) * map->pitch;
    if (map->layers.notes && placer->ruleset->present) {
        hint(placer, map, placer->ruleset->present, first, end);
        return;
    }
    for (int cell = lw_next_own_tile(map, first); cell && cell < end;
         cell = lw_next_own_tile(map, cell))
        placer->hints.cells[0][cell] = lw_is_movable(map, cell) ? map->tiles[cell] : LW_FLOOR_KIND;
}

/* Leaves the level as it was before any tile came. */
static void clear_layered(lw_placer *placer, lw_tilemap *map)
{
    for (int cell = 0; cell < map->size; cell++) {
        unsigned marks = map->layers.marks[cell];
        if (marks == 0 && (uint8_t)(map->tiles[cell] - LW_FIRST_OWN_KIND) >= LW_MAX_TILES)
            continue;
        if (marks & LW_HELD_MARK)
            map->traits[cell] &= (uint8_t)~LW_KEPT_CELL;
        if (marks & LW_DUG_MARK)
            map->tiles[cell] = LW_WALL_KIND;
        else if (!(map->traits[cell] & LW_KEPT_CELL) &&
                 (map->tiles[cell] != LW_WALL_KIND || marks & LW_BUILT_MARK))
            map->tiles[cell] = LW_FLOOR_KIND;
        else if (marks & LW_PAVED_MARK) /* a lock stays, and a bare path goes */
            map->tiles[cell] = map->layers.beneath[cell] ? map->tiles[cell] : LW_FLOOR_KIND;
        else if (map->layers.beneath[cell] != LW_FLOOR_KIND)
            map->tiles[cell] = map->layers.beneath[cell];
        placer->has_changed_walls |= (marks & (LW_DUG_MARK | LW_BUILT_MARK)) != 0;
    }
    lw_layers_clear(map);
}

void lw_placer_lift(lw_placer *placer, lw_tilemap *map)
{
    lw_placer_borrow(placer, map, 0, map->height - 1);
    if (map->layers.notes) {
        clear_layered(placer, map);
        return;
    }
    for (int cell = lw_next_own_tile(map, LW_NO_CELL); cell; cell = lw_next_own_tile(map, cell))
        map->tiles[cell] = lw_is_movable(map, cell) ? LW_FLOOR_KIND : map->tiles[cell];
}

static void mark_erased(lw_placer *placer, int kind, int cell)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_cell_orbit orbit = lw_cell_orbit_of(&placer->walks->map, ruleset->def.symmetry, cell);
    for (int i = 0; i < orbit.count; i++)
        placer->erased_cells[orbit.cells[i]] |= (uint8_t)(1U << ruleset->kinds[kind].layer);
    placer->erased |= lw_kind_bit(ruleset->kinds[kind].original);
}

/* The walks' lists still have the cells, until they are bound again. */
void lw_placer_erase(lw_placer *placer, int kind, int cell)
{
    lw_walks *walks = placer->walks;
    const lw_tilemap *map = &walks->map;
    if (map->layers.notes) {
        /* What is drawn in a shape goes only with that. */
        bool is_drawn = map->layers.drawings[cell] && !lw_is_movable(map, cell);
        mark_erased(placer, is_drawn ? map->layers.drawings[cell] : kind, cell);
        return;
    }
    if (!lw_is_movable(map, cell))
        return;
    lw_cell_orbit orbit = lw_cell_orbit_of(map, placer->ruleset->def.symmetry, cell);
    int *cells = lw_walks_take(walks, sizeof *cells, "erased cells");
    memcpy(cells, orbit.cells, sizeof orbit.cells);
    lw_units_take_off(walks, cells, orbit.count, LW_KEPT_CELL);
    lw_walks_release(walks, cells);
}

/* Takes back the hints of each unit that has an erased cell. */
static void forget_erased(lw_placer *placer, int kind)
{
    lw_cell_layer layer = placer->ruleset->kinds[kind].layer;
    lw_units units = lw_units_find(placer->walks, kind);
    placer->hints.seeds[kind] = 0;
    for (int index = 0; index < units.count; index++) {
        lw_unit unit = lw_unit_at(&units, index);
        unsigned erased = 0;
        for (int i = 0; i < unit.count; i++)
            erased |= placer->erased_cells[unit.cells[i]];
        for (int i = 0; erased >> layer & 1 && i < unit.count; i++)
            placer->hints.cells[layer][unit.cells[i]] = LW_FLOOR_KIND;
    }
    lw_units_release(placer->walks, &units);
}

/* The kinds that other things stand on, cross or are shaped by, or that paths lead to. */
static lw_kinds foundations_of(const lw_ruleset *ruleset)
{
    lw_kinds kinds = ruleset->drawings | ruleset->paths | ruleset->bridges;
    for (int kind = LW_FIRST_OWN_KIND; kind < ruleset->kind_count; kind++)
        kinds |= ruleset->kinds[kind].joins | (ruleset->kinds[kind].bridge ? lw_kind_bit(kind) : 0);
    LW_RULES_EACH (rule, ruleset)
        kinds |= rule->is_negated && rule->grounds ? ruleset->terrains : rule->grounds;
    return kinds & ruleset->present & ~ruleset->fills;
}

static void take_off(lw_walks *walks, int kind, int cell)
{
    lw_tilemap *map = &walks->map;
    lw_layers *layers = &map->layers;
    if (layers->beneath[cell] == kind) {
        layers->beneath[cell] = LW_FLOOR_KIND;
    } else if (lw_is_movable(map, cell)) {
        map->tiles[cell] = layers->beneath[cell];
        layers->beneath[cell] = LW_FLOOR_KIND;
        layers->marks[cell] &= (uint8_t)~LW_SOLID_MARK;
    }
}

/* Clears LW_ENTRY_MARK from the cells beside a lifted object, unless a shape or a bridge that stays
 * is reached by way of them too. */
static void unmark_entries(lw_walks *walks, int cell)
{
    const lw_tilemap *map = &walks->map;
    for (int i = 0; i < LW_DIRECTIONS; i++) {
        int entry = cell + walks->steps.to[i];
        bool is_needed = !(map->layers.marks[entry] & LW_ENTRY_MARK);
        for (int side = 0; !is_needed && side < LW_DIRECTIONS; side++) {
            int next = entry + walks->steps.to[side];
            is_needed = map->layers.drawings[next] || map->layers.marks[next] & LW_SOLID_MARK ||
                        lw_kinds_have(walks->ruleset->bridges, map->tiles[next]);
        }
        if (!is_needed)
            map->layers.marks[entry] &= (uint8_t)~LW_ENTRY_MARK;
    }
}

static void take_off_kinds(lw_placer *placer, lw_kinds kinds)
{
    lw_walks *walks = placer->walks;
    lw_tilemap *map = &walks->map;
    lw_kinds fills = kinds & placer->ruleset->fills;
    const lw_kinds rounds[] = {fills, kinds & ~fills}; /* a fill lies beneath the others */
    for (int round = 0; round < LW_COUNT(rounds); round++) {
        lw_kinds left = rounds[round];
        for (int kind; lw_kinds_next(&left, &kind);) {
            LW_CELLS_EACH (cell, walks, kind)
                take_off(walks, kind, cell);
        }
    }
    kinds &= placer->ruleset->shapes | placer->ruleset->groups;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        LW_CELLS_EACH (cell, walks, kind)
            unmark_entries(walks, cell);
    }
    int kept = 0;
    LW_INSTANCES_EACH (instance, map) {
        bool is_drawing = lw_kinds_have(placer->ruleset->drawings, instance->kind);
        if (is_drawing || map->tiles[instance->at] == instance->kind)
            map->layers.instances[kept++] = *instance;
    }
    map->layers.notes->instance_count = kept;
}

/* Fills are lifted after any change, since they take what is left. If a foundation changes, every
 * kind is lifted, which is simpler than finding out what lies on it. */
static void lift_layered(lw_placer *placer, lw_kinds changed)
{
    const lw_ruleset *ruleset = placer->ruleset;
    lw_tilemap *map = &placer->walks->map;
    lw_kinds lifted = ruleset->fills;
    for (int kind; lw_kinds_next(&changed, &kind);)
        lifted |= lw_kind_with_images(ruleset, kind);
    bool lifts_all = lifted & foundations_of(ruleset);
    hint(placer, map, lifts_all ? ruleset->present : lifted, 0, map->size);
    for (int kind; lw_kinds_next(&placer->erased, &kind);)
        forget_erased(placer, kind);
    memset(placer->erased_cells, 0, (size_t)map->size);
    if (lifts_all)
        clear_layered(placer, map);
    else
        take_off_kinds(placer, lifted);
}

void lw_placer_lift_changed(lw_placer *placer, lw_kinds changed)
{
    lw_tilemap *map = &placer->walks->map;
    lw_kinds lifted = 0;
    changed = lw_originals_of(placer->ruleset, changed & placer->ruleset->present) | placer->erased;
    for (int i = 0; i < placer->order_count; i++) {
        int kind = placer->order[i];
        lifted |= placer->needs[kind] & (changed | lifted) ? lw_kind_bit(kind) : 0;
    }
    if (map->layers.notes) {
        lift_layered(placer, changed | lifted);
        return;
    }
    for (int kind; lw_kinds_next(&lifted, &kind);) {
        LW_CELLS_EACH (cell, placer->walks, kind) {
            if (lw_is_movable(map, cell)) {
                placer->hints.cells[0][cell] = (uint8_t)kind;
                map->tiles[cell] = LW_FLOOR_KIND;
            }
        }
    }
}

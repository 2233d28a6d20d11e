/* Refuses the requests that no map could satisfy, before any search. */
#include "core/generators/map/request/check.h"

#include "core/generators/map/request/pins.h"
#include "core/generators/map/request/template.h"
#include "core/rules/analysis/zones.h"
#include "core/rules/language/blueprint.h"
#include "core/rules/language/check.h"

bool lw_map_check_shape(const lw_map_settings *settings, lw_error *error)
{
    const lw_grid *rows = &settings->template;
    if (rows->cells && (rows->width != settings->width || rows->height != settings->height))
        return lw_fail(error, LW_CONTRADICTION, "template",
                       "template is %d x %d, and the level is %d x %d. Make them equal, or leave "
                       "out width and height.",
                       rows->width, rows->height, settings->width, settings->height);
    if (settings->symmetry == LW_QUARTER_TURN && settings->width != settings->height)
        return lw_fail(error, LW_CONTRADICTION, "symmetry",
                       "A quarter-turn needs a square level, and this one is %d x %d.",
                       settings->width, settings->height);
    if (settings->open.max != LW_UNSET && settings->open.min > settings->open.max)
        return lw_fail(
            error, LW_CONTRADICTION, "open",
            "open.min is %g, above open.max, which is %g. Lower the one or raise the other.",
            settings->open.min, settings->open.max);
    return lw_tiles_check(&settings->tiles, LW_MAP_CRITERIA_FIELDS, NULL, 0, error) &&
           (lw_tiles_have_weight(&settings->tiles) ||
            lw_weights_check(settings->weights, LW_MAP_CRITERIA, error));
}

bool lw_map_check_template(const lw_map_settings *settings, const lw_ruleset *ruleset,
                           lw_error *error)
{
    const lw_grid *rows = &settings->template;
    if (!rows->cells)
        return true;
    if (!lw_symbols_check(ruleset, rows, "?_#.", "template", error) ||
        !lw_kept_tiles_check(ruleset, rows, "", "template", error))
        return false;
    lw_map_template template = lw_map_template_of(settings);
    char wall = ruleset->kinds[LW_WALL_KIND].symbol;
    for (int cell = 0; cell < rows->width * rows->height; cell++) {
        lw_spot at = {cell % rows->width, cell / rows->width};
        char own = lw_template_own_symbol(&template, at);
        lw_spot image = lw_image_of(ruleset->def.symmetry, lw_map_size(settings), at,
                                    lw_symmetry_order(ruleset->def.symmetry) - 1);
        char settled = lw_template_symbol(&template, at);
        bool gives_way =
            own == '?' || (own == ruleset->kinds[LW_FLOOR_KIND].symbol && settled != wall);
        lw_spot half = lw_image_of(ruleset->def.symmetry, lw_map_size(settings), at,
                                   ruleset->def.symmetry != LW_ASYMMETRIC);
        if ((own != settled && !gives_way) || lw_template_symbol(&template, image) != settled ||
            lw_template_symbol(&template, half) != settled)
            return lw_fail(error, LW_CONTRADICTION, "template",
                           "template has '%c' at [%d, %d], and something else where the symmetry "
                           "wants the same. Match them, or leave one as ?.",
                           own, at.x, at.y);
        bool is_ringed = settings->border || settings->chunk.count > 0;
        if (own != '?' && (own != wall || settings->chunk.count > 0) && is_ringed &&
            lw_map_is_on_ring(settings, at))
            return lw_fail(error, LW_CONTRADICTION, "template",
                           "template has '%c' at [%d, %d], on the outer ring, which is %s.", own,
                           at.x, at.y,
                           settings->chunk.count > 0 ? "the world's to settle in a chunk. Make it ?"
                                                     : "wall while border is true");
    }
    return true;
}

/* How the pins share the cells out. */
typedef struct pin_counts {
    int kept[LW_MAX_KINDS];
    int may_open; /* cells that are or may become open */
    int must_open;
    int full_orbits; /* of the cells that may get one */
} pin_counts;

/* `pins` is NULL where there is no template. */
static void count_pins(const lw_map_settings *settings, const lw_ruleset *ruleset,
                       const uint8_t *pins, pin_counts *counts)
{
    lw_tilemap map = lw_tilemap_layout(settings->width, settings->height);
    int ring = settings->border || settings->chunk.count > 0;
    int inner = (settings->width - 2 * ring) * (settings->height - 2 * ring);
    if (!pins) {
        *counts = (pin_counts){.may_open = settings->chunk.count ? map.width * map.height : inner,
                               .full_orbits = inner};
        return;
    }
    *counts = (pin_counts){0};
    for (int cell = 0; cell < map.size; cell++) {
        int pin = pins[cell];
        if (pin == LW_WALL_KIND || pin == LW_OUTSIDE_KIND)
            continue;
        counts->may_open++;
        counts->must_open += pin != LW_NO_PIN;
        if (pin < LW_OPEN_PIN)
            counts->kept[pin]++;
        else
            counts->full_orbits += lw_cell_orbit_of(&map, ruleset->def.symmetry, cell).count ==
                                   lw_symmetry_order(ruleset->def.symmetry);
    }
}

/* Whether the pin's cell is sure to be walked on. A patch that blocks may cover an open one. */
static bool is_sure_walkable(const lw_ruleset *ruleset, int pin)
{
    if (pin == LW_OPEN_PIN)
        return !((ruleset->terrains | ruleset->shapes) & ruleset->blocking);
    return pin != LW_NO_PIN && !lw_kinds_have(ruleset->blocking, pin);
}

/* Floods with every free cell open, so what is cut off then is cut off in any level. */
static bool check_joined(const lw_ruleset *ruleset, const lw_tilemap *map, const uint8_t *pins,
                         lw_arena *arena, lw_error *error)
{
    lw_flood flood;
    if (!lw_flood_init(&flood, map->size, arena))
        return lw_fail_memory(error);
    lw_steps steps = lw_steps_of(map);
    for (int cell = 0; cell < map->size; cell++) {
        if (!is_sure_walkable(ruleset, pins[cell]) || lw_flood_has(&flood, cell))
            continue;
        if (flood.count > 0) {
            lw_spot from = lw_spot_at(map, flood.order[0]);
            lw_spot to = lw_spot_at(map, cell);
            return lw_fail(error, LW_CONTRADICTION, "template",
                           "template leaves no way from [%d, %d] to [%d, %d]. Open one, leave "
                           "cells between them as ?, or make one part wall.",
                           from.x, from.y, to.x, to.y);
        }
        lw_flood_start(&flood, cell);
        for (int at; lw_flood_next(&flood, &at);) {
            for (int i = 0; i < LW_DIRECTIONS; i++) {
                int pin = pins[at + steps.to[i]];
                if (pin >= LW_OPEN_PIN || !lw_kinds_have(ruleset->blocking, pin))
                    lw_flood_reach(&flood, at, at + steps.to[i]);
            }
        }
    }
    return true;
}

static bool check_open_share(const lw_map_settings *settings, const pin_counts *counts,
                             lw_error *error)
{
    lw_bounds open = lw_map_open_cells(settings);
    int body = settings->passage_width * settings->passage_width;
    int least = lw_max(counts->must_open, body);
    double cells = settings->width * settings->height;
    if (lw_min(settings->width, settings->height) - 2 * settings->border < settings->passage_width)
        return lw_fail(error, LW_CONTRADICTION, "passage_width",
                       "A passage of %d cells does not fit within the border of a %d x %d level.",
                       settings->passage_width, settings->width, settings->height);
    if (counts->may_open < body)
        return lw_fail(error, LW_CONTRADICTION, "template", "template leaves nowhere to stand.");
    if (lw_max(open.min, least) > lw_min(open.max, counts->may_open))
        return lw_fail(error, LW_CONTRADICTION, "open",
                       "No number of cells is within open. In this level the share can be from "
                       "%.4f to %.4f, in steps of %.4f.",
                       least / cells, counts->may_open / cells, 1 / cells);
    return true;
}

static bool check_kept(const lw_ruleset *ruleset, const pin_counts *counts, lw_error *error)
{
    int lock_cells = 0;
    for (int kind = LW_FIRST_OWN_KIND; kind < ruleset->kind_count; kind++) {
        const lw_kind *tile = &ruleset->kinds[kind];
        int kept = counts->kept[kind];
        lock_cells += lw_kinds_have(ruleset->locks, kind) ? kept : 0;
        lw_field_path path = lw_count_path(tile->def);
        if (kept > 0 && (lw_kind_is_compound(ruleset, kind) ? 1 : kept) > tile->count.max)
            return lw_fail(error, LW_CONTRADICTION, path.text,
                           "template has %d of %s, and %s allows %d.", kept, tile->name, path.text,
                           tile->count.max);
    }
    return lock_cells <= LW_MAX_LOCK_CELLS / 2 ||
           lw_fail(error, LW_INVALID_VALUE, "template",
                   "template has %d cells of locks, and may have %d.", lock_cells,
                   LW_MAX_LOCK_CELLS / 2);
}

/* What may be left of a count that is divided by the order of a symmetry, as bits. */
enum {
    NONE = 1 << 0,
    ONE = 1 << 1,
    TWO = 1 << 2,
    THREE = 1 << 3,
};

/* The remainders that tiles on an axis or at the centre make possible. `take_centre` gets those
 * that need the centre. */
static unsigned remainders_of(const lw_ruleset *ruleset, int kind, unsigned *take_centre)
{
    bool is_patch = lw_kinds_have(ruleset->patches, kind) && ruleset->kinds[kind].patch.max > 1;
    bool is_compound =
        is_patch || (lw_kind_is_compound(ruleset, kind) && !lw_kinds_have(ruleset->patches, kind));
    bool has_column = ruleset->def.width % 2 == 1 || is_compound;
    bool has_row = ruleset->def.height % 2 == 1 || is_compound;
    bool has_centre = has_column && has_row;
    *take_centre = ruleset->def.symmetry == LW_MIRRORED ? 0 : ONE | THREE;
    switch (ruleset->def.symmetry) {
    case LW_MIRRORED:
        return has_column ? NONE | ONE : NONE;
    case LW_MIRRORED_BOTH:
        if (has_centre)
            return NONE | ONE | TWO | THREE;
        return has_column || has_row ? NONE | TWO : NONE;
    default:
        return has_centre ? NONE | ONE : NONE;
    }
}

/* By the sides of its boxes alone. */
static bool can_be_own_image(const lw_ruleset *ruleset, int kind)
{
    const lw_ruleset_def *def = &ruleset->def;
    const lw_kind *tile = &ruleset->kinds[kind];
    for (int i = 0; !tile->group.min && i < 2 * tile->blueprint_count; i++) {
        const lw_blueprint *box = &tile->blueprints[i / 2];
        bool on_column = (def->width - (i % 2 ? box->height : box->width)) % 2 == 0;
        bool on_row = (def->height - (i % 2 ? box->width : box->height)) % 2 == 0;
        if (def->symmetry > LW_MIRRORED_BOTH
                ? on_column && on_row
                : on_column || (on_row && def->symmetry == LW_MIRRORED_BOTH))
            return true;
    }
    return false;
}

static bool check_symmetric_counts(const lw_ruleset *ruleset, lw_error *error)
{
    int order = lw_symmetry_order(ruleset->def.symmetry);
    const lw_kind *at_centre = NULL;
    /* A drawing brings the tiles in it, and paths may share the centre. */
    lw_kinds kinds = ruleset->present & ~(ruleset->paired | ruleset->paths | ruleset->drawn |
                                          ruleset->bridges | ruleset->fills);
    for (int kind; order > 1 && lw_kinds_next(&kinds, &kind);) {
        const lw_kind *tile = &ruleset->kinds[kind];
        unsigned take_centre = 0;
        unsigned possible = remainders_of(ruleset, kind, &take_centre);
        unsigned allowed = 0;
        for (int count = tile->count.min; count <= lw_min(tile->count.max, tile->count.min + order);
             count++)
            allowed |= 1U << count % order & possible;
        lw_field_path path = lw_count_path(tile->def);
        if (!(allowed & NONE) && tile->blueprints && !can_be_own_image(ruleset, kind))
            return lw_fail(error, LW_CONTRADICTION, path.text,
                           "The symmetry repeats each %s %d times, so %s must allow a multiple of "
                           "%d. An odd one lies in the middle, so it must be symmetric itself, "
                           "with sides that are even or odd as the level's are.",
                           tile->name, order, path.text, order);
        if (allowed == 0)
            return lw_fail(
                error, LW_CONTRADICTION, path.text,
                "The symmetry repeats each %s %d times, so %s must allow a multiple of "
                "%d. An odd one needs a middle cell, and so odd sides; or make another tile "
                "its image_of.",
                tile->name, order, path.text, order);
        if (!(allowed & ~take_centre) && at_centre)
            return lw_fail(error, LW_CONTRADICTION, path.text,
                           "Under this symmetry an odd count needs the centre, which both %s and "
                           "%s would take. Make one of the counts a multiple of %d.",
                           at_centre->name, tile->name, order);
        at_centre = allowed & ~take_centre ? at_centre : tile;
    }
    return true;
}

static bool check_floor(const lw_ruleset *ruleset, const pin_counts *counts, lw_error *error)
{
    int order = lw_symmetry_order(ruleset->def.symmetry);
    if (!ruleset->starts || !ruleset->goals)
        return lw_fail(error, LW_CONTRADICTION, "floor",
                       "A floor starts on the goal of the last, so it needs tiles with the roles "
                       "start and goal.");
    const int ends[] = {__builtin_ctzll(ruleset->starts), __builtin_ctzll(ruleset->goals)};
    for (int end = 0; end < 2; end++) {
        const lw_kind *tile = &ruleset->kinds[ends[end]];
        if (counts->kept[ends[end]] + order > tile->count.max || lw_tile_is_compound(tile->def) ||
            lw_kinds_have(ruleset->paired | ruleset->drawn, ends[end]) || tile->def->opened_by ||
            counts->full_orbits < 2 * order)
            return lw_fail(error, LW_CONTRADICTION, "floor",
                           "A floor settles the cell of its %s, which must thus be a plain tile "
                           "that the count, the template and the symmetry leave it to place.",
                           tile->name);
    }
    return true;
}

static bool check_chunk(const lw_map_settings *settings, lw_error *error)
{
    /* A gap for a body, and two corners that are each a cell more than one. */
    int least = 3 * settings->passage_width + 2;
    if (settings->symmetry != LW_ASYMMETRIC)
        return lw_fail(error, LW_CONTRADICTION, "chunk",
                       "A chunk's edges are its neighbours', so it cannot have a symmetry.");
    if (lw_min(settings->width, settings->height) < least)
        return lw_fail(error, LW_CONTRADICTION, "chunk",
                       "With passages of %d cells, a chunk's sides must be at least %d.",
                       settings->passage_width, least);
    return true;
}

static bool check_ruleset(const lw_map_settings *settings, lw_arena *arena, lw_error *error)
{
    lw_ruleset ruleset;
    pin_counts counts;
    if (!lw_map_ruleset(settings, &ruleset, arena))
        return lw_fail_memory(error);
    if (!lw_map_check_template(settings, &ruleset, error))
        return false;
    uint8_t *pins = NULL;
    if (settings->template.cells) {
        lw_tilemap map = lw_tilemap_layout(settings->width, settings->height);
        pins = lw_arena_take(arena, (size_t)map.size, 1);
        if (!pins)
            return lw_fail_memory(error);
        lw_pins_lay(settings, &ruleset, &map, pins);
        if (!check_joined(&ruleset, &map, pins, arena, error))
            return false;
    }
    count_pins(settings, &ruleset, pins, &counts);
    int open = lw_min(counts.may_open, lw_map_open_cells(settings).max);
    return check_open_share(settings, &counts, error) && check_kept(&ruleset, &counts, error) &&
           lw_ruleset_check(&ruleset, open, error) && check_symmetric_counts(&ruleset, error) &&
           (settings->floor == LW_UNSET || check_floor(&ruleset, &counts, error));
}

bool lw_map_check(const void *untyped_settings, lw_error *error)
{
    const lw_map_settings *settings = untyped_settings;
    if (!lw_map_check_shape(settings, error) ||
        (settings->chunk.count > 0 && !check_chunk(settings, error)))
        return false;
    lw_arena arena = {0};
    bool sound = check_ruleset(settings, &arena, error);
    lw_arena_free(&arena);
    return sound;
}

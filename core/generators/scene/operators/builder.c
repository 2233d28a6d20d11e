#include "core/generators/scene/operators/connect.h"
#include "core/generators/scene/operators/edits.h"
#include "core/generators/scene/operators/items.h"
#include "core/generators/scene/operators/markers.h"

#include <string.h>

enum {
    EDIT_TRIES = 8,
    REPAIR_PERCENT = 60,
};

static const lw_scene_style *const STYLES[] = {
    [LW_SCENE_LABYRINTH] = &LW_LABYRINTH_STYLE, [LW_SCENE_HALLS] = &LW_HALLS_STYLE,
    [LW_SCENE_CAVERNS] = &LW_CAVERNS_STYLE,     [LW_SCENE_ROOMS] = &LW_ROOMS_STYLE,
    [LW_SCENE_NOISE] = &LW_NOISE_STYLE,
};

static bool is_unbounded(lw_bounds bounds, int most)
{
    return bounds.min <= 0 && (bounds.max == LW_UNSET || bounds.max >= most);
}

static bool is_as_published(const lw_scene_settings *settings)
{
    const lw_scene_constraints *constraints = &settings->constraints;
    int cells = settings->width * settings->height;
    return settings->style == LW_SCENE_NOISE && !constraints->connected &&
           !constraints->safe_route && !constraints->key && !settings->template.cells &&
           is_unbounded(constraints->hazards, cells) &&
           is_unbounded(constraints->collectibles, cells) &&
           is_unbounded(constraints->route, INT_MAX);
}

/* A level is mirrored where the request cares for symmetry, unless that would leave too few cells
 * to make anything of. */
static unsigned choose_mirror(const lw_workshop *shop, lw_random *random)
{
    enum {
        FEWEST_CELLS = 40
    };
    if (shop->area.width * shop->area.height < FEWEST_CELLS ||
        shop->settings->weights[LW_SCENE_SYMMETRY] == 0 || shop->style == &LW_NOISE_STYLE)
        return LW_MIRROR_NONE;
    if (!lw_random_percent(random, shop->style->one_axis_percent))
        return LW_MIRROR_BOTH;
    if (shop->area.width == shop->area.height)
        return lw_random_percent(random, 50) ? LW_MIRROR_X : LW_MIRROR_Y;
    return shop->area.width < shop->area.height ? LW_MIRROR_X : LW_MIRROR_Y;
}

static void note_pins(lw_workshop *shop)
{
    for (lw_marker marker = 0; marker < LW_MARKERS; marker++)
        shop->pinned_markers[marker] = LW_NOWHERE;
    for (int y = 0; y < shop->board->height; y++) {
        for (int x = 0; x < shop->board->width; x++) {
            lw_spot spot = {x, y};
            lw_scene_tile pin = lw_scene_pin(shop->settings, x, y);
            shop->pins[lw_cell(shop->board, spot)] = (uint8_t)pin;
            if (pin == LW_SCENE_FREE)
                shop->free_spots[shop->free_count++] = spot;
            else if (lw_is_marker(pin))
                shop->pinned_markers[lw_marker_of(pin)] = spot;
        }
    }
}

static lw_brush brush_for(const lw_workshop *shop, lw_genome *genome, lw_random *random)
{
    return (lw_brush){.shop = shop,
                      .board = shop->board,
                      .genome = genome,
                      .random = random,
                      .mirror = shop->mirror};
}

/* The pins, with `start_from` or else wall in the free cells. Notes the markers among them. */
static void lay_ground(const lw_brush *brush, lw_spot markers[LW_MARKERS])
{
    const lw_workshop *shop = brush->shop;
    const lw_grid *start = &shop->settings->start_from;
    memset(brush->genome, 0, lw_genome_size(brush->board));
    memcpy(brush->genome->cells, shop->pins, (size_t)lw_cell_capacity(brush->board));
    memcpy(markers, shop->pinned_markers, sizeof shop->pinned_markers);

    for (int i = 0; i < shop->free_count; i++) {
        lw_spot spot = shop->free_spots[i];
        lw_scene_tile tile =
            start->cells ? lw_tile_of(start->cells[spot.y * start->width + spot.x]) : LW_SCENE_WALL;
        if (lw_is_marker(tile)) {
            bool wanted = tile != LW_SCENE_KEY || shop->settings->constraints.key;
            if (wanted && lw_is_nowhere(markers[lw_marker_of(tile)]))
                markers[lw_marker_of(tile)] = spot;
            else
                tile = LW_SCENE_EMPTY;
        }
        brush->genome->cells[lw_cell(brush->board, spot)] = (uint8_t)tile;
    }
}

/* On a small board the best place for the player is much the same for every seed, and so then is
 * the level. There each seed draws the place, and the search builds around it. */
static lw_spot choose_start(const lw_workshop *shop, lw_random *random)
{
    enum {
        SMALL_BOARD_CELLS = 256
    };
    const lw_scene_settings *settings = shop->settings;
    bool small = settings->width * settings->height < SMALL_BOARD_CELLS;
    if (!small || shop->style == &LW_NOISE_STYLE || settings->template.cells ||
        settings->start_from.cells)
        return LW_NOWHERE;
    return shop->free_spots[lw_random_below(random, shop->free_count)];
}

bool lw_workshop_init(lw_workshop *shop, const lw_scene_settings *settings, const lw_board *board,
                      lw_random random, lw_arena *arena)
{
    size_t cells = (size_t)lw_cell_capacity(board);
    int border = settings->constraints.border;
    *shop = (lw_workshop){
        .settings = settings,
        .board = board,
        .style = STYLES[settings->style],
        .as_published = is_as_published(settings),
        .area = {border, border, board->width - 2 * border, board->height - 2 * border},
    };
    shop->pins = lw_arena_take(arena, cells, sizeof *shop->pins);
    shop->free_spots = lw_arena_take(arena, cells, sizeof *shop->free_spots);
    shop->deque = lw_arena_take(arena, 2 * cells, sizeof *shop->deque);
    shop->flood = lw_arena_take(arena, 1, sizeof *shop->flood);
    shop->marks = lw_arena_take(arena, cells, sizeof *shop->marks);
    if (!shop->pins || !shop->free_spots || !shop->deque || !shop->marks || !shop->flood ||
        !lw_flood_init(shop->flood, (int)cells, arena))
        return false;
    shop->mirror = choose_mirror(shop, &random);
    note_pins(shop);
    shop->start = choose_start(shop, &random);
    return true;
}

void lw_workshop_build(const lw_workshop *shop, lw_genome *genome, lw_random *random)
{
    lw_brush brush = brush_for(shop, genome, random);
    bool from_scratch = !shop->settings->start_from.cells;
    bool designed = from_scratch && shop->style != &LW_NOISE_STYLE;
    lw_spot markers[LW_MARKERS];
    lay_ground(&brush, markers);
    if (from_scratch)
        shop->style->lay_out(&brush);
    if (shop->as_published) {
        lw_scatter_markers(&brush, markers);
        return;
    }

    if (designed) {
        lw_reflect(&brush);
        lw_join_regions(&brush, markers[LW_PLAYER_MARKER]);
        lw_open_pinches(&brush);
    } else {
        brush.mirror = LW_MIRROR_NONE;
    }
    lw_place_markers(&brush, markers);
    lw_furnish(&brush, designed);
    if (!designed || shop->settings->template.cells)
        lw_mend(&brush);
}

static bool apply_one_of(const lw_edit *edits, const lw_brush *brush)
{
    int roll = lw_random_below(brush->random, 100);
    for (; roll >= edits->share; edits++)
        roll -= edits->share;
    return edits->apply(brush);
}

bool lw_workshop_edit(const lw_workshop *shop, const lw_genome *parent, lw_genome *child,
                      lw_random *random)
{
    if (shop->free_count == 0)
        return false;
    memcpy(child, parent, lw_genome_size(shop->board));
    lw_brush brush = brush_for(shop, child, random);
    const lw_edit *edits = shop->style->edits;
    if (!parent->feasible && lw_random_percent(random, REPAIR_PERCENT)) {
        edits = LW_REPAIR_EDITS;
        if (lw_random_percent(random, 50))
            brush.mirror = LW_MIRROR_NONE;
    }
    for (int try = 0; try < EDIT_TRIES; try++) {
        if (apply_one_of(edits, &brush))
            return !parent->feasible || lw_keeps_strays(parent, child);
    }
    return false;
}

#include "core/generators/scene/operators/connect.h"
#include "core/generators/scene/operators/edits.h"
#include "core/generators/scene/operators/items.h"
#include "core/generators/scene/operators/markers.h"

#include <string.h>

enum {
    EDIT_TRIES = 8,
    REPAIR_PERCENT = 60,
};

/* A level is mirrored where the request cares for symmetry, unless that would leave too few cells
 * to make anything of. */
static unsigned choose_mirror(const lw_scene_builder *builder, lw_random *random)
{
    enum {
        FEWEST_CELLS = 40
    };
    if (builder->area.width * builder->area.height < FEWEST_CELLS ||
        builder->settings->weights[LW_SCENE_SYMMETRY] == 0 ||
        builder->settings->style == LW_SCENE_NOISE)
        return LW_MIRROR_NONE;
    if (!lw_random_percent(random, builder->style->one_axis_percent))
        return LW_MIRROR_BOTH;
    if (builder->area.width == builder->area.height)
        return lw_random_percent(random, 50) ? LW_MIRROR_X : LW_MIRROR_Y;
    return builder->area.width < builder->area.height ? LW_MIRROR_X : LW_MIRROR_Y;
}

static void record_pins(lw_scene_builder *builder)
{
    for (lw_marker marker = 0; marker < LW_MARKERS; marker++)
        builder->pinned_markers[marker] = LW_NOWHERE;
    for (int y = 0; y < builder->board->height; y++) {
        for (int x = 0; x < builder->board->width; x++) {
            lw_spot spot = {x, y};
            lw_scene_tile pin = lw_scene_pin(builder->settings, x, y);
            builder->pins[lw_cell(builder->board, spot)] = (uint8_t)pin;
            if (pin == LW_SCENE_FREE)
                builder->free_spots[builder->free_count++] = spot;
            else if (lw_is_marker(pin))
                builder->pinned_markers[lw_marker_of(pin)] = spot;
        }
    }
}

static lw_brush brush_for(const lw_scene_builder *builder, lw_genome *genome, lw_random *random)
{
    return (lw_brush){.builder = builder,
                      .board = builder->board,
                      .genome = genome,
                      .random = random,
                      .mirror = builder->mirror};
}

/* The pins, with `start_from` or else wall in the free cells. Lists the markers among them. */
static void lay_ground(const lw_brush *brush, lw_spot markers[LW_MARKERS])
{
    const lw_scene_builder *builder = brush->builder;
    const lw_grid *start = &builder->settings->start_from;
    memset(brush->genome, 0, lw_genome_size(brush->board));
    memcpy(brush->genome->cells, builder->pins, (size_t)lw_cell_capacity(brush->board));
    memcpy(markers, builder->pinned_markers, sizeof builder->pinned_markers);

    for (int i = 0; i < builder->free_count; i++) {
        lw_spot spot = builder->free_spots[i];
        lw_scene_tile tile = start->cells
                                 ? lw_scene_tile_of(start->cells[spot.y * start->width + spot.x])
                                 : LW_SCENE_WALL;
        if (lw_is_marker(tile)) {
            bool wanted = tile != LW_SCENE_KEY || builder->settings->constraints.key;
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
static lw_spot choose_start(const lw_scene_builder *builder, lw_random *random)
{
    enum {
        SMALL_BOARD_CELLS = 256
    };
    const lw_scene_settings *settings = builder->settings;
    bool small = settings->width * settings->height < SMALL_BOARD_CELLS;
    if (!small || builder->settings->style == LW_SCENE_NOISE || settings->template.cells ||
        settings->start_from.cells)
        return LW_NOWHERE;
    return builder->free_spots[lw_random_below(random, builder->free_count)];
}

bool lw_scene_builder_init(lw_scene_builder *builder, const lw_scene_settings *settings,
                           const lw_scene_style *style, const lw_board *board, lw_random random,
                           lw_arena *arena)
{
    size_t cells = (size_t)lw_cell_capacity(board);
    int border = settings->constraints.border;
    *builder = (lw_scene_builder){
        .settings = settings,
        .board = board,
        .style = style,
        .as_published = lw_scene_is_as_published(settings),
        .area = {border, border, board->width - 2 * border, board->height - 2 * border},
    };
    builder->pins = lw_arena_take(arena, cells, sizeof *builder->pins);
    builder->free_spots = lw_arena_take(arena, cells, sizeof *builder->free_spots);
    builder->deque = lw_arena_take(arena, 2 * cells, sizeof *builder->deque);
    builder->flood = lw_arena_take(arena, 1, sizeof *builder->flood);
    builder->marks = lw_arena_take(arena, cells, sizeof *builder->marks);
    if (!builder->pins || !builder->free_spots || !builder->deque || !builder->marks ||
        !builder->flood || !lw_flood_init(builder->flood, (int)cells, arena))
        return false;
    builder->mirror = choose_mirror(builder, &random);
    record_pins(builder);
    builder->start = choose_start(builder, &random);
    return true;
}

void lw_scene_build(const lw_scene_builder *builder, lw_genome *genome, lw_random *random)
{
    lw_brush brush = brush_for(builder, genome, random);
    bool from_scratch = !builder->settings->start_from.cells;
    bool designed = from_scratch && builder->settings->style != LW_SCENE_NOISE;
    lw_spot markers[LW_MARKERS];
    lay_ground(&brush, markers);
    if (from_scratch)
        builder->style->lay_out(&brush);
    if (builder->as_published) {
        lw_scatter_markers(&brush, markers);
        return;
    }

    if (designed) {
        lw_brush_reflect(&brush);
        lw_join_regions(&brush, markers[LW_PLAYER_MARKER]);
        lw_open_pinches(&brush);
    } else {
        brush.mirror = LW_MIRROR_NONE;
    }
    lw_place_markers(&brush, markers);
    lw_scene_place_items(&brush, designed);
    if (!designed || builder->settings->template.cells)
        lw_scene_reconnect(&brush);
}

static bool apply_one_of(const lw_edit *edits, const lw_brush *brush)
{
    int roll = lw_random_below(brush->random, 100);
    for (; roll >= edits->share; edits++)
        roll -= edits->share;
    return edits->apply(brush);
}

bool lw_scene_edit(const lw_scene_builder *builder, const lw_genome *parent, lw_genome *child,
                   lw_random *random)
{
    if (builder->free_count == 0)
        return false;
    memcpy(child, parent, lw_genome_size(builder->board));
    lw_brush brush = brush_for(builder, child, random);
    const lw_edit *edits = builder->style->edits;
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

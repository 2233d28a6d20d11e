#include "core/generators/map/walls/walls.h"

#include "core/generators/map/lattice/genes.h"
#include "core/generators/map/styles/table.h"
#include "core/generators/map/walls/chunk.h"
#include "core/generators/map/walls/connect.h"
#include "core/generators/map/walls/open_share.h"
#include "core/generators/map/walls/painting.h"
#include "core/grid/runs.h"
#include "core/rules/analysis/body.h"
#include "core/rules/language/rule_type.h"

#include <math.h>
#include <string.h>

enum {
    /* Of the level's width and height together, the passages that a style needs for each lock. */
    SPAN_PER_LOCK = 8,
    /* The open cells that tiles need, in percent of their own, or they could not be walked among.
     */
    TILE_SPACE_PERCENT = 150,
    /* A new lattice may be finer than usual by one part in so many of what the style allows. */
    FINER_DIVISOR = 4,
    /* Connecting takes the most scratch: the runs, and the mask that they are found in. */
    SCRATCH_PER_CELL = LW_RUNS_BYTES_PER_CELL + 1,
};

static bool may_need_maze(const lw_wall_builder *builder)
{
    const lw_ruleset *ruleset = builder->ruleset;
    int span = ruleset->def.width + ruleset->def.height;
    bool is_tight = builder->locks * SPAN_PER_LOCK * ruleset->def.passage_width > span;
    LW_RULES_EACH (rule, ruleset)
        is_tight |= rule->type == &LW_TO_RULE && !rule->sides && lw_rule_is_guarantee(rule) &&
                    rule->bounds.min > span / 2;
    return is_tight && !builder->style->is_bare && builder->settings->chunk.count == 0;
}

static void plan_lattice(lw_wall_builder *builder, const char *seed)
{
    const lw_map_settings *settings = builder->settings;
    const lw_map_style *style = builder->style;
    int wider = settings->passage_width - 1;
    int spacing = (int)(sqrt(settings->width * settings->height) / style->lots_across + 0.5);
    builder->usual_spacing = lw_clamp(spacing, style->least_spacing, style->most_spacing) +
                             wider * style->spacing_per_width;
    /* Neighbouring chunks both hold the row where they meet, so the world shows it twice. Among
     * lots of one cell that would stand out, so a chunk's are larger. */
    builder->usual_spacing += settings->chunk.count > 0 && style->lattice.least_lot == 1;
    builder->least_spacing = style->least_spacing == style->most_spacing
                                 ? builder->usual_spacing
                                 : lw_max(settings->passage_width + 2, builder->usual_spacing / 2);

    lw_lattice *lattice = &builder->lattice;
    *lattice = (lw_lattice){.canvas = &builder->canvas,
                            .border = settings->border,
                            .anchors = {LW_NOWHERE, LW_NOWHERE},
                            .is_chunk = settings->chunk.count > 0,
                            .world = lw_random_stream(seed, "world")};
    builder->may_need_maze = may_need_maze(builder);
    if (lattice->is_chunk) {
        const int *chunk = settings->chunk.items;
        lattice->chunk = (lw_spot){chunk[0], chunk[1]};
        lattice->world.state += settings->floor == LW_UNSET ? 0 : (uint64_t)settings->floor + 1;
    }
}

/* With no symmetry asked for, the style or the weights may still want the walls mirrored. That is
 * no guarantee, and the contents do not follow it. */
static lw_grid_symmetry symmetry_of_walls(const lw_wall_builder *builder, lw_random random)
{
    const lw_map_settings *settings = builder->settings;
    if (settings->symmetry != LW_ASYMMETRIC || settings->chunk.count > 0)
        return (lw_grid_symmetry)settings->symmetry;
    if (settings->weights[LW_MAP_SYMMETRY] > 0)
        return LW_MIRRORED_BOTH;
    return lw_random_percent(&random, builder->style->mirror_percent) ? LW_MIRRORED : LW_ASYMMETRIC;
}

/* A tile of which there is an odd one out must have the centre, which may be up to four cells. */
static void pin_centre(lw_wall_builder *builder, const lw_tilemap *map)
{
    const lw_ruleset *ruleset = builder->ruleset;
    bool is_needed = false;
    lw_kinds kinds = ruleset->present & ~(ruleset->walled | ruleset->paired | ruleset->paths);
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        lw_bounds count = ruleset->kinds[kind].count;
        is_needed |= count.min == count.max && count.min % 2 == 1;
    }
    for (int i = 0; is_needed && ruleset->def.symmetry > LW_MIRRORED && i < 4; i++) {
        int cell = lw_cell_at(map, (lw_spot){(map->width - i % 2) / 2, (map->height - i / 2) / 2});
        builder->pins[cell] = builder->pins[cell] == LW_NO_PIN ? LW_OPEN_PIN : builder->pins[cell];
    }
}

static void settle_pins(lw_wall_builder *builder, const char *seed, const lw_tilemap *map)
{
    const lw_map_settings *settings = builder->settings;
    lw_pins_lay(settings, builder->ruleset, map, builder->pins);
    if (settings->floor != LW_UNSET)
        lw_pins_add_stairs(settings, builder->ruleset, seed, map, builder->pins,
                           builder->lattice.anchors);
    if (settings->chunk.count > 0)
        lw_pin_chunk_edges(builder, map);
    pin_centre(builder, map);
    builder->is_fixed = !memchr(builder->pins, LW_NO_PIN, (size_t)map->size);
    for (int cell = 0; cell < map->size; cell++) {
        int pin = builder->pins[cell];
        builder->has_open_pins |= lw_pin_is_open(pin);
        bool blocks = pin < LW_OPEN_PIN && lw_kinds_have(builder->ruleset->blocking, pin);
        builder->diggable[cell] = blocks ? 0 : UINT16_MAX;
    }
    lw_stances_find(map, settings->passage_width, builder->diggable);
}

bool lw_wall_builder_init(lw_wall_builder *builder, const lw_map_settings *settings,
                          const lw_ruleset *ruleset, const char *seed, int locks, lw_arena *arena)
{
    *builder = (lw_wall_builder){.settings = settings,
                                 .ruleset = ruleset,
                                 .style = lw_map_style_at(settings->style),
                                 .locks = locks,
                                 .usual_fullness = LW_USUAL_FULLNESS,
                                 .open_cells = lw_map_open_cells(settings)};
    lw_tilemap layout = lw_tilemap_layout(settings->width, settings->height);
    size_t size = (size_t)layout.size;
    plan_lattice(builder, seed);
    builder->pins = lw_arena_take(arena, size, 1);
    builder->diggable = lw_arena_take(arena, size, sizeof *builder->diggable);
    builder->stances = lw_arena_take(arena, size, sizeof *builder->stances);
    int finest = builder->may_need_maze ? settings->passage_width + 1 : builder->least_spacing;
    if (!builder->pins || !builder->diggable || !builder->stances ||
        !lw_scratch_init(&builder->scratch, size * SCRATCH_PER_CELL, arena) ||
        !lw_flood_init(&builder->flood, layout.size, arena) ||
        !lw_map_canvas_init(&builder->canvas, lw_map_size(settings), arena) ||
        !lw_lattice_init(&builder->lattice, finest, arena))
        return false;
    builder->usual_symmetry = symmetry_of_walls(builder, lw_random_stream(seed, "theme"));

    settle_pins(builder, seed, &layout);

    /* This comes after the pins, since a chunk's edges must not depend on its tiles. */
    int needed = (int)(lw_ruleset_least_cells(ruleset) * TILE_SPACE_PERCENT / 100);
    builder->open_cells.min = lw_clamp(needed, builder->open_cells.min, builder->open_cells.max);
    return true;
}

static void copy_painting(const lw_wall_builder *builder, lw_tilemap *map)
{
    _Static_assert(LW_FLOOR_KIND == 0 && LW_WALL_KIND == 1, "a canvas is copied as it is");
    for (int y = 0; y < map->height; y++)
        memcpy(map->tiles + lw_cell_at(map, (lw_spot){0, y}),
               lw_canvas_at(&builder->canvas, (lw_spot){0, y}), (size_t)map->width);
    lw_pins_apply(builder->pins, map);
}

static void finish(lw_wall_builder *builder, lw_tilemap *map)
{
    copy_painting(builder, map);
    if (builder->is_fixed)
        return;
    lw_walls_connect(builder, map);
    lw_walls_fit_open_cells(builder, map);
}

void lw_walls_build(lw_wall_builder *builder, const lw_wall_genes *genes, lw_tilemap *map)
{
    lw_walls_paint(builder, genes);
    finish(builder, map);
}

void lw_walls_randomise(lw_wall_builder *builder, lw_wall_genes *genes, lw_tilemap *map,
                        lw_random *random)
{
    bool is_chunk = builder->lattice.is_chunk;
    int leeway = is_chunk ? 0 : builder->usual_spacing - builder->least_spacing;
    genes->seed = (uint32_t)lw_random_bits(random);
    genes->spacing = builder->usual_spacing +
                     lw_random_between(random, -leeway / FINER_DIVISOR, lw_min(leeway, 1));
    genes->spacing = genes->is_maze ? builder->settings->passage_width + 1 : genes->spacing;
    genes->fullness = builder->usual_fullness;
    lw_walls_use_style(builder, genes);
    lw_lattice_randomise(&builder->lattice, genes, random);

    lw_walls_paint_to_share(builder, genes);
    finish(builder, map);
}

#include "core/generators/map/walls/painting.h"

#include "core/generators/map/lattice/genes.h"
#include "core/generators/map/styles/table.h"

enum {
    RIVALS_LOOP_FACTOR = 3,  /* several players need more ways round each other */
    LEAST_FULLNESS_STEP = 5, /* a finer one changes too few cells to pay for a painting */
};

/* One winding way with no loops and no rooms, which has the longest walks. */
static const lw_lattice_def MAZE_LATTICE = {.least_lot = 1, .winding_percent = 100};

static int least_starts(const lw_ruleset *ruleset)
{
    int count = 0;
    lw_kinds starts = ruleset->starts;
    for (int kind; lw_kinds_next(&starts, &kind);)
        count += ruleset->kinds[kind].count.min;
    return count;
}

void lw_walls_use_style(lw_wall_builder *builder, const lw_wall_genes *genes)
{
    lw_lattice_def *def = &builder->lattice.def;
    if (genes->is_maze) {
        builder->style = lw_map_maze_style();
        builder->canvas.symmetry = builder->ruleset->def.symmetry;
        *def = MAZE_LATTICE;
    } else {
        builder->style = lw_map_style_at(builder->settings->style);
        builder->canvas.symmetry = builder->usual_symmetry;
        *def = builder->style->lattice;
    }
    def->least_lot += builder->settings->passage_width - 1;
    if (least_starts(builder->ruleset) > 1)
        def->loop_percent *= RIVALS_LOOP_FACTOR;
}

void lw_walls_paint(lw_wall_builder *builder, const lw_wall_genes *genes)
{
    lw_lattice *lattice = &builder->lattice;
    lw_painting work = {.canvas = &builder->canvas,
                        .lattice = lattice,
                        .theme = lattice->is_chunk ? lattice->world : (lw_random){~genes->seed},
                        .fullness = genes->fullness,
                        .passage_width = builder->settings->passage_width,
                        .locks = lattice->is_world ? 0 : builder->locks};
    lw_walls_use_style(builder, genes);
    lw_lattice_lay(lattice, genes);
    builder->style->paint(&work);
}

static int count_painted_open(const lw_map_canvas *canvas, int border)
{
    int open = 0;
    for (int y = border; y < canvas->size.y - border; y++) {
        const uint8_t *walls = lw_canvas_at(canvas, (lw_spot){0, y});
        for (int x = border; x < canvas->size.x - border; x++)
            open += !walls[x];
    }
    return open;
}

void lw_walls_paint_to_share(lw_wall_builder *builder, lw_wall_genes *genes)
{
    lw_walls_paint(builder, genes);
    for (int step = LW_USUAL_FULLNESS / 2; step >= LEAST_FULLNESS_STEP; step /= 2) {
        int open = count_painted_open(&builder->canvas, builder->settings->border);
        if (lw_bounds_miss(builder->open_cells, open) == 0)
            break;
        int change = open < builder->open_cells.min ? step : -step;
        genes->fullness = lw_clamp(genes->fullness + change, 0, LW_MOST_FULLNESS);
        lw_walls_paint(builder, genes);
    }
}

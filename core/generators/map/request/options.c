/* The map's options and defaults. Once released, none of these values changes, and nor do the
 * presets in config/presets/map/. */
#include "core/generators/map/request/options.h"

#include "core/generators/map/request/template.h"
#include "core/generators/map/styles/table.h"
#include "core/rules/language/work.h"

#include <math.h>

static const char *const SYMMETRY_NAMES[] = {"none",      "mirror",       "mirror-both",
                                             "half-turn", "quarter-turn", NULL};

const lw_field LW_MAP_CRITERIA_FIELDS[] = {
    {LW_WEIGHT(LW_MAP_SYMMETRY, "symmetry", "How well the walls match their mirror images.")},
    {LW_WEIGHT(LW_MAP_BALANCE, "balance", "How near half of the level is open."), .derived = true},
    {LW_WEIGHT(LW_MAP_SIMILARITY, "similarity", "How much cells are like those around them."),
     .derived = true},
    {LW_WEIGHT(LW_MAP_PROXIMITY, "proximity", "How much cells have their like or floor around.")},
    {LW_WEIGHT(LW_MAP_CONTINUITY, "continuity", "The share of cells that continue a line."),
     .derived = true},
    {LW_WEIGHT(LW_MAP_FOCAL_POINT, "focal_point", "How much cells stand out from those around."),
     .derived = true},
    {LW_WEIGHT(LW_MAP_COMMON_REGION, "common_region",
               "How much cells have their like or wall around.")},
    LW_CONTENT_CRITERIA_FIELDS(LW_MAP_LOOKS),
    {0},
};

static const lw_field OPEN_FIELDS[] = {
    {LW_MEMBER(lw_real_bounds, min), .help = "The least.", .type = LW_REAL, .max = 1,
     .initial = LW_UNSET},
    {LW_MEMBER(lw_real_bounds, max), .help = "The most.", .type = LW_REAL, .max = 1,
     .initial = LW_UNSET},
    {0},
};
static const lw_field CHUNK_COORDINATE = {.type = LW_INTEGER, .min = -1e9, .max = 1e9};

#define OPTION(member) LW_MEMBER(lw_map_settings, member)
#define SIDES .min = LW_MAP_MIN_SIDE, .max = LW_MAP_MAX_SIDE

const lw_field LW_MAP_OPTIONS[] = {
    {OPTION(width), .help = "Columns, with the border.", .type = LW_INTEGER, SIDES, .initial = 48,
     .derived = true},
    {OPTION(height), .help = "Rows, with the border.", .type = LW_INTEGER, SIDES, .initial = 32,
     .derived = true},
    {OPTION(style), .help = "How the walls are laid out.", .type = LW_CHOICE,
     .choices = LW_MAP_STYLE_NAMES},
    {LW_TILES_OPTION(lw_map_settings)},
    {OPTION(open), .help = "The share of cells that are not wall.", .type = LW_RECORD,
     .members = OPEN_FIELDS},
    {OPTION(border), .help = "The outer ring is wall. Not by default in a chunk.",
     .type = LW_BOOLEAN, .initial = true, .derived = true},
    {LW_PASSAGE_WIDTH_OPTION(lw_map_settings)},
    {OPTION(symmetry), .help = "An exact symmetry of walls and contents.", .type = LW_CHOICE,
     .choices = SYMMETRY_NAMES},
    {OPTION(template),
     .help = "Rows in which ? is free, # and tiles are kept, . stays open and _ stays empty.",
     .type = LW_GRID, SIDES, .alphabet = "?#._", .refers_to = "tiles",
     .choices = (const char *const[]){"free", "wall", "open", "empty", NULL}},
    {OPTION(floor), .help = "Its number in a tower: each floor starts on the last one's goal.",
     .type = LW_INTEGER, .max = 1e9, .initial = LW_UNSET},
    {OPTION(chunk), .help = "Its place, as [x, y], in an endless world whose pieces join.",
     .type = LW_LIST, .min = 2, .max = 2, .item = &CHUNK_COORDINATE, .item_size = sizeof(int)},
    {LW_METHOD_OPTION(lw_map_settings)},
    {LW_WEIGHTS_OPTION(lw_map_settings, LW_MAP_CRITERIA_FIELDS)},
    {LW_SEARCH_OPTION(lw_map_settings)},
    {0},
};

const lw_preset LW_MAP_PRESETS[] = {
    {"crypt", "One player, two keys and doors, monsters, chests, a shop and a boss.", NULL},
    {"duel", "Two players on a half-turn, with resources and a prize to contest.", NULL},
    {"free-for-all", "Four players, fair by rules and with no symmetry.", NULL},
    {"wilds", "A chunk of an endless world, with woods, water and camps.", NULL},
    {"village", "Cottages along a road, by a river with a bridge, with fields and woods.", NULL},
    {"defence", "Tower defence: one long winding track, with plots for towers beside it.", NULL},
    {"blank", "No tiles: the start for a game of your own.", NULL},
    {0},
};

static bool template_opens_ring(const lw_map_settings *settings)
{
    const lw_grid *rows = &settings->template;
    lw_map_template template = lw_map_template_of(settings);
    char wall = lw_ground_symbol(&settings->tiles, "wall");
    for (int cell = 0; cell < rows->width * rows->height; cell++) {
        lw_spot at = {cell % rows->width, cell / rows->width};
        if (lw_map_is_on_ring(settings, at) && rows->cells[cell] != '?' &&
            lw_template_own_symbol(&template, at) != wall)
            return true;
    }
    return false;
}

static bool fits_template(const lw_map_settings *settings)
{
    const lw_grid *rows = &settings->template;
    return rows->cells && rows->width == settings->width && rows->height == settings->height &&
           (settings->symmetry != LW_QUARTER_TURN || rows->width == rows->height);
}

static void derive_counts(lw_map_settings *settings)
{
    lw_map_template template = lw_map_template_of(settings);
    int kept[UCHAR_MAX + 1] = {0};
    for (lw_spot spot = {0, 0}; fits_template(settings) && spot.y < settings->height; spot.y++) {
        for (spot.x = 0; spot.x < settings->width; spot.x++)
            kept[(unsigned char)lw_template_symbol(&template, spot)]++;
    }
    lw_tile_def *tiles = settings->tiles.items;
    for (int i = 0; i < settings->tiles.count; i++) {
        lw_tile_def *tile = &tiles[i];
        int cells = kept[(unsigned char)tile->symbol[0]];
        bool is_compound =
            lw_tile_is_compound(tile) || (tile->opened_by && settings->passage_width > 1);
        lw_tile_derive_count(&settings->tiles, tile, is_compound && cells > 0 ? LW_UNSET : cells);
    }
}

static void derive_weights(lw_map_settings *settings)
{
    const lw_style_weights *weights = &lw_map_style_at(settings->style)->weights;
    lw_default_real(&settings->weights[LW_MAP_BALANCE], weights->balance);
    lw_default_real(&settings->weights[LW_MAP_SIMILARITY], weights->similarity);
    lw_default_real(&settings->weights[LW_MAP_CONTINUITY], weights->continuity);
    lw_default_real(&settings->weights[LW_MAP_FOCAL_POINT], weights->focal_point);
}

/* A small level is quick to score and hard to fit things in, so it gets more generations. A large
 * one gets no fewer, and its time grows as its cells do. */
static int default_generations(const lw_map_settings *settings, const lw_map_settings *preset)
{
    const double most_growth = 8;
    /* Shapes and paths cost more to place, and there is less left for edits to improve. */
    const int layered_divisor = 4;
    double growth = (double)(preset->width * preset->height) / (settings->width * settings->height);
    int generations = (int)(preset->search.generations * fmin(fmax(growth, 1), most_growth));
    bool adds_layers =
        lw_tiles_need_layers(&settings->tiles) && !lw_tiles_need_layers(&preset->tiles);
    return adds_layers ? generations / layered_divisor : generations;
}

void lw_map_derive(void *untyped_settings, const void *untyped_preset)
{
    lw_map_settings *settings = untyped_settings;
    const lw_map_settings *preset = untyped_preset;
    const lw_grid *rows = &settings->template;
    lw_default_int(&settings->width, rows->cells ? rows->width : preset->width);
    lw_default_int(&settings->height, rows->cells ? rows->height : preset->height);
    lw_tiles_derive_symbols(&settings->tiles);
    lw_default_int(&settings->border, settings->chunk.count == 0 && !template_opens_ring(settings));
    derive_counts(settings);
    derive_weights(settings);
    lw_search_derive(&settings->search, default_generations(settings, preset));
}

bool lw_map_ruleset(const lw_map_settings *settings, lw_ruleset *ruleset, lw_arena *arena)
{
    lw_ruleset_def def = {.tiles = &settings->tiles,
                          .width = settings->width,
                          .height = settings->height,
                          .passage_width = settings->passage_width,
                          .symmetry = (lw_grid_symmetry)settings->symmetry,
                          .has_rim = settings->border || settings->chunk.count > 0};
    return lw_ruleset_init(ruleset, &def, arena);
}

lw_bounds lw_map_open_cells(const lw_map_settings *settings)
{
    int cells = settings->width * settings->height;
    lw_real_bounds share = settings->open;
    lw_bounds open = {share.min == LW_UNSET ? 0 : lw_max(0, (int)(share.min * cells) - 1),
                      share.max == LW_UNSET ? cells : lw_min(cells, (int)(share.max * cells) + 1)};
    /* By the division that a user would make, whatever the product rounded to. */
    while ((double)open.min / cells < share.min)
        open.min++;
    while (share.max != LW_UNSET && (double)open.max / cells > share.max)
        open.max--;
    return open;
}

lw_plan lw_map_plan(const void *untyped_settings)
{
    const double wall_work_per_cell = 60;
    const lw_map_settings *settings = untyped_settings;
    double each = wall_work_per_cell * settings->width * settings->height;
    lw_arena arena = {0};
    lw_ruleset ruleset;
    double vain = 0;
    if (lw_map_ruleset(settings, &ruleset, &arena)) {
        each += lw_placing_work(&ruleset);
        vain = lw_vain_placing_work(&ruleset);
    }
    lw_arena_free(&arena);
    /* Here every mutation costs as much as a score, so a rate multiplies the work. */
    double rate = settings->search.mutation_rate == LW_UNSET ? 0 : settings->search.mutation_rate;
    return (lw_plan){.generations = settings->search.generations,
                     .work = vain + each * (double)lw_search_evaluations(&settings->search) *
                                        fmax(1, rate * LW_MAP_GENES)};
}

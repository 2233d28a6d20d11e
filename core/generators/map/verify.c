#include "core/generators/map/verify.h"

#include "core/generators/map/request/check.h"
#include "core/generators/map/request/pins.h"
#include "core/rules/language/work.h"
#include "core/rules/level/level.h"

#include <math.h>
#include <string.h>

static void check_open_share(const lw_map_settings *settings, int open, lw_verdict *verdict)
{
    lw_bounds bounds = lw_map_open_cells(settings);
    double share = (double)open / (settings->width * settings->height);
    if (lw_bounds_miss(bounds, open) > 0)
        lw_verdict_violate(verdict, "open", share,
                           "%.3f of the cells are open, and at %s %g must be.", share,
                           open < bounds.min ? "least" : "most",
                           open < bounds.min ? settings->open.min : settings->open.max);
}

static void check_pins(const lw_map_settings *settings, const lw_tilemap *map, const uint8_t *pins,
                       lw_verdict *verdict)
{
    for (int cell = 0; cell < map->size; cell++) {
        int pin = pins[cell];
        if (pin == LW_NO_PIN ||
            (pin == LW_OPEN_PIN ? lw_is_open(map, cell)
                                : pin == map->tiles[cell] ||
                                      (pin >= LW_FIRST_OWN_KIND && pin == lw_beneath(map, cell))))
            continue;
        lw_spot at = lw_spot_at(map, cell);
        if (settings->border && lw_map_is_on_ring(settings, at))
            lw_verdict_violate(verdict, "border", NAN, "The border has a gap at [%d, %d].", at.x,
                               at.y);
        else
            lw_verdict_violate(verdict, "template", NAN, "[%d, %d] is not as the template has it.",
                               at.x, at.y);
        return;
    }
}

/* The first image of a cell whose kind, in one plane, is not as the symmetry has it; or 0. A kind
 * that stands at the images of another is judged from that one's cell. */
static int wrong_image(const lw_ruleset *ruleset, const lw_tilemap *map, const uint8_t *kinds,
                       int cell)
{
    lw_grid_symmetry symmetry = ruleset->def.symmetry;
    const lw_kind *own = &ruleset->kinds[kinds[cell]];
    bool is_image = lw_kinds_have(ruleset->images, kinds[cell]);
    for (int image = 1; image < lw_symmetry_order(symmetry); image++) {
        int other = kinds[lw_cell_image(map, symmetry, cell, image)];
        if (is_image ? other == own->original : other != own->images[image])
            return is_image ? 0 : image;
    }
    return is_image;
}

static void check_symmetry(const lw_ruleset *ruleset, const lw_tilemap *map, lw_verdict *verdict)
{
    lw_grid_symmetry symmetry = ruleset->def.symmetry;
    for (int i = 0; symmetry != LW_ASYMMETRIC && i < map->width * map->height; i++) {
        lw_spot at = {i % map->width, i / map->width};
        int cell = lw_cell_at(map, at);
        int image = wrong_image(ruleset, map, map->tiles, cell);
        if (image == 0 && map->layers.beneath)
            image = wrong_image(ruleset, map, map->layers.beneath, cell);
        if (image == 0)
            continue;
        lw_spot other = lw_spot_at(map, lw_cell_image(map, symmetry, cell, image));
        lw_verdict_violate(verdict, "symmetry", NAN, "[%d, %d] differs from its image [%d, %d].",
                           at.x, at.y, other.x, other.y);
        return;
    }
}

void lw_map_verify(lw_map_scorer *scorer, lw_tilemap *map, const lw_wall_measures *walls,
                   const uint8_t *pins, lw_verdict *verdict)
{
    const lw_map_settings *settings = scorer->settings;
    lw_judge_bind(&scorer->judge, map);
    lw_judge_verify(&scorer->judge, verdict);
    check_open_share(settings, walls->open_cells, verdict);
    check_pins(settings, map, pins, verdict);
    check_symmetry(&scorer->ruleset, map, verdict);

    memcpy(verdict->criteria, walls->looks, sizeof walls->looks);
    lw_judge_measure(&scorer->judge, verdict->criteria + LW_MAP_LOOKS);
    lw_ruleset_name_criteria(&scorer->ruleset, verdict);
    lw_verdict_score(verdict, &scorer->mcdm);
}

static bool judge_level(const lw_map_settings *settings, const lw_tile_level *level,
                        const lw_stop *stop, lw_arena *arena, lw_verdict *verdict, lw_error *error)
{
    const lw_grid *rows = &level->rows;
    lw_map_scorer *scorer = lw_arena_take(arena, 1, sizeof *scorer);
    uint8_t *pins = lw_arena_take(arena, (size_t)rows->width + 2, (size_t)rows->height + 2);
    if (!scorer || !pins ||
        !lw_map_scorer_init(scorer, settings, LW_VECTOR_AUTO, (lw_effort){.stop = stop}, arena))
        return lw_fail_memory(error);
    lw_tilemap map;
    if (!lw_tile_level_load(level, &scorer->ruleset, &map, arena, error) ||
        !lw_map_check_template(settings, &scorer->ruleset, error))
        return false;

    lw_pins_lay(settings, &scorer->ruleset, &map, pins);
    lw_map_divide(scorer, &map);
    lw_wall_measures walls = lw_map_measure_walls(scorer, &map);
    lw_map_verify(scorer, &map, &walls, pins, verdict);
    return true;
}

/* A floor's stairs and a chunk's edges follow from the seed, and are not judged. */
bool lw_map_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error)
{
    const lw_grid *rows = &((const lw_tile_level *)def->level)->rows;
    lw_map_settings settings = *(const lw_map_settings *)def->settings;
    lw_tile_def tiles[LW_MAX_TILES];
    lw_tiles_copy(&((const lw_map_settings *)def->settings)->tiles, tiles, &settings.tiles);
    settings.width = rows->width;
    settings.height = rows->height;
    lw_map_derive(&settings, def->preset);
    settings.border &= settings.chunk.count == 0;
    if (!lw_map_check_shape(&settings, error))
        return false;
    lw_arena arena = {0};
    bool judged = judge_level(&settings, def->level, def->stop, &arena, verdict, error);
    lw_arena_free(&arena);
    return judged;
}

double lw_map_evaluation_work(const lw_evaluation_def *def)
{
    const lw_map_settings *settings = def->settings;
    return lw_judging_work(&settings->tiles, settings->passage_width,
                           &((const lw_tile_level *)def->level)->rows);
}

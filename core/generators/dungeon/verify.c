#include "core/generators/dungeon/verify.h"

#include "core/generators/dungeon/check.h"
#include "core/generators/dungeon/contents/score.h"
#include "core/generators/dungeon/level.h"
#include "core/rules/language/rule_type.h"
#include "core/rules/language/work.h"

enum {
    LARGEST_PILLAR = 6 /* cells of wall that stand alone; more than 2 x 3 divide a room */
};

static int given_region(const lw_tile_level *level, lw_spot spot)
{
    const lw_list *row = (const lw_list *)level->room_of.items + spot.y;
    return spot.x < row->count ? ((const int *)row->items)[spot.x] : -1;
}

/* Whether every cell that is open, and no other, is in one of the level's rooms. */
static bool has_regions(const lw_tile_level *level, char wall)
{
    const lw_grid *rows = &level->rows;
    if (level->room_of.count != rows->height || level->rooms.count >= LW_NO_REGION ||
        level->rooms.count > rows->width * rows->height)
        return false;
    for (int cell = 0; cell < rows->width * rows->height; cell++) {
        int region = given_region(level, (lw_spot){cell % rows->width, cell / rows->width});
        if (region >= level->rooms.count || (region < 0) != (rows->cells[cell] == wall))
            return false;
    }
    return true;
}

static bool meets_other_region(const lw_tilemap *map, int cell)
{
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        int next = cell + lw_index_step(direction, map->pitch);
        if (map->regions[next] != LW_NO_REGION && map->regions[next] != map->regions[cell] &&
            !(map->traits[next] & LW_DOORWAY_CELL))
            return true;
    }
    return false;
}

/* Where two regions meet and the level lists no doorway, the first cell becomes one. */
static bool take_regions(const lw_tile_level *level, lw_tilemap *map, lw_arena *arena)
{
    const lw_dungeon_room *rooms = level->rooms.items;
    const lw_level_doorway *doorways = level->doorways.items;
    lw_region_outline *outlines =
        lw_arena_take(arena, (size_t)level->rooms.count, sizeof *outlines);
    if (!outlines)
        return false;
    map->notes->region_count = level->rooms.count;
    for (int i = 0; i < map->width * map->height; i++) {
        lw_spot spot = {i % map->width, i / map->width};
        int region = given_region(level, spot);
        if (region < 0)
            continue;
        map->regions[lw_cell_at(map, spot)] = (uint16_t)region;
        map->traits[lw_cell_at(map, spot)] |=
            rooms[region].region.kind == LW_ROOM_REGION ? LW_ROOM_CELL : 0;
    }
    for (int i = 0; i < level->doorways.count; i++) {
        lw_spot spot = doorways[i].at;
        if (lw_is_within(spot, map->width, map->height) && given_region(level, spot) >= 0)
            map->traits[lw_cell_at(map, spot)] |= LW_DOORWAY_CELL;
    }
    for (int cell = 0; cell < map->size; cell++) {
        if (map->regions[cell] != LW_NO_REGION && meets_other_region(map, cell))
            map->traits[cell] |= LW_DOORWAY_CELL;
    }
    lw_regions_describe(map, outlines);
    return true;
}

/* Whether the wall that this cell is part of is small, and stands alone. */
static bool is_pillar(const lw_tilemap *map, int cell)
{
    lw_steps steps = lw_steps_of(map);
    int cells[LARGEST_PILLAR] = {cell};
    for (int head = 0, count = 1; head < count; head++) {
        for (int i = 0; i < LW_COUNT(steps.to); i++) {
            int next = cells[head] + steps.to[i];
            bool is_new = !lw_is_open(map, next);
            for (int known = 0; is_new && known < count; known++)
                is_new = cells[known] != next;
            if (is_new && (count == LARGEST_PILLAR || map->tiles[next] == LW_OUTSIDE_KIND))
                return false;
            if (is_new)
                cells[count++] = next;
        }
    }
    return true;
}

/* Pillars are taken out meanwhile, or the aisles between them would pass for corridors. */
static bool find_regions(const lw_ruleset *ruleset, lw_tilemap *map, lw_arena *arena)
{
    lw_region_finder finder;
    bool *pillars = lw_arena_take(arena, (size_t)map->size, sizeof *pillars);
    if (!pillars || !lw_region_finder_init(&finder, map->width, map->height, arena))
        return false;
    for (int cell = 0; cell < map->size; cell++)
        pillars[cell] = map->tiles[cell] == LW_WALL_KIND && is_pillar(map, cell);
    for (int cell = 0; cell < map->size; cell++)
        map->tiles[cell] = pillars[cell] ? LW_FLOOR_KIND : map->tiles[cell];
    lw_regions_find(&finder, map, ruleset->def.passage_width);
    for (int cell = 0; cell < map->size; cell++) {
        if (!pillars[cell])
            continue;
        map->tiles[cell] = LW_WALL_KIND;
        map->regions[cell] = LW_NO_REGION;
        map->traits[cell] = LW_KEPT_CELL;
    }
    return true;
}

/* Bare rows do not say which room has which name or type. So a rule that names some allows any, and
 * the least that its tile must have in each room is dropped. */
static void relax_named_places(lw_ruleset *ruleset)
{
    lw_kinds named = 0;
    for (lw_rule *rule = ruleset->rules; rule < ruleset->rules + ruleset->rule_count; rule++) {
        rule->places |= rule->rooms && !rule->is_negated ? LW_IN_ROOM | LW_IN_CORRIDOR : 0;
        named |= rule->rooms ? lw_kind_bit(rule->kind) : 0;
    }
    for (lw_rule *rule = ruleset->rules; rule < ruleset->rules + ruleset->rule_count; rule++) {
        if (rule->type == &LW_PER_ROOM_RULE && lw_kinds_have(named, rule->kind))
            rule->bounds.min = LW_UNSET;
    }
}

static bool judge_level(const lw_dungeon_settings *settings, const lw_tile_level *level,
                        lw_effort *effort, lw_arena *arena, lw_verdict *verdict, lw_error *error)
{
    const lw_grid *rows = &level->rows;
    const lw_dungeon_room *rooms = level->rooms.items;
    bool is_divided = has_regions(level, lw_ground_symbol(&settings->tiles, "wall"));
    int label_count = is_divided ? level->rooms.count : 0;
    lw_region_label *labels = lw_arena_take(arena, (size_t)label_count, sizeof *labels);
    lw_dungeon_scorer *scorer = lw_arena_take(arena, 1, sizeof *scorer);
    if (!labels || !scorer)
        return lw_fail_memory(error);
    for (int i = 0; i < label_count; i++)
        labels[i] = (lw_region_label){rooms[i].name, rooms[i].type};
    lw_ruleset_def ruleset =
        lw_dungeon_ruleset_def(settings, (lw_spot){rows->width, rows->height}, labels, label_count);
    if (!lw_ruleset_init(&scorer->ruleset, &ruleset, arena))
        return lw_fail_memory(error);
    lw_tilemap map;
    if (!lw_tile_level_load(level, &scorer->ruleset, &map, arena, error))
        return false;

    if (!is_divided)
        relax_named_places(&scorer->ruleset);

    if (!(is_divided ? take_regions(level, &map, arena)
                     : find_regions(&scorer->ruleset, &map, arena)) ||
        !lw_dungeon_scorer_init(scorer, settings, &map, effort, arena))
        return lw_fail_memory(error);
    lw_dungeon_verify(scorer, &map, verdict);
    return true;
}

bool lw_dungeon_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error)
{
    const lw_dungeon_settings *given = def->settings;
    lw_dungeon_settings settings = *given;
    lw_tile_def tiles[LW_MAX_TILES];
    lw_tiles_copy(&given->tiles, tiles, &settings.tiles);
    lw_dungeon_derive(&settings, def->preset);
    lw_arena arena = {0};
    bool judged =
        lw_dungeon_check_tiles(&settings, error) &&
        judge_level(&settings, def->level, &(lw_effort){.stop = def->stop}, &arena, verdict, error);
    lw_arena_free(&arena);
    return judged;
}

double lw_dungeon_evaluation_work(const lw_evaluation_def *def)
{
    const lw_dungeon_settings *settings = def->settings;
    return lw_judging_work(&settings->tiles, settings->passage_width,
                           &((const lw_tile_level *)def->level)->rows);
}

#include "core/generators/dungeon/contents/furnishing.h"

#include "core/generators/dungeon/graph/stairs.h"

#include <string.h>

/* The room's vacant cell that is nearest its middle, or LW_NO_CELL. */
static int middle_cell(const lw_carving *carving, int room)
{
    const lw_tilemap *map = &carving->map;
    lw_pose pose = carving->layout->poses[room];
    lw_spot centre = lw_pose_centre(pose);
    int best = LW_NO_CELL;
    for (int i = 0, least = INT_MAX; i < pose.shape->footprint.width * pose.shape->footprint.height;
         i++) {
        lw_spot spot = {pose.at.x + i % pose.shape->footprint.width,
                        pose.at.y + i / pose.shape->footprint.width};
        int cell = lw_carving_cell(carving, spot);
        if (lw_manhattan(spot, centre) < least && map->regions[cell] == carving->regions[room] &&
            lw_is_vacant(map, cell) && !(map->traits[cell] & LW_DOORWAY_CELL)) {
            best = cell;
            least = lw_manhattan(spot, centre);
        }
    }
    return best;
}

/* Puts a start or a goal, as `role` says, in the middle of a room. The placer lifts it, and puts it
 * back if it keeps its rules there. A tile with no rules is fixed there instead, if the room is an
 * end of a mission's path or has the type `home`. Where the level is to have several tiles of the
 * role, it does nothing unless `even_of_several`. */
static void suggest(const lw_furnishing *furnishing, lw_kinds role, int room, const char *home,
                    bool even_of_several)
{
    const lw_carving *carving = furnishing->carving;
    const lw_ruleset *ruleset = &carving->scorer.ruleset;
    const char *type = room == LW_NO_ROOM ? NULL : carving->assigner->graph->rooms[room].type;
    bool is_home = !lw_dungeon_has_graph(carving->assigner->library->settings) ||
                   (type && strcmp(type, home) == 0);
    int total = 0;
    lw_kinds left = role;
    for (int kind; lw_kinds_next(&left, &kind);)
        total += furnishing->placer.wanted[kind];
    role &= ~(ruleset->terrains | ruleset->locks | ruleset->shapes | ruleset->drawn);
    int cell = room != LW_NO_ROOM && (total == 1 || even_of_several) ? middle_cell(carving, room)
                                                                     : LW_NO_CELL;
    for (int kind; cell != LW_NO_CELL && lw_kinds_next(&role, &kind);) {
        if (carving->layout->assignment.kept[kind] >= furnishing->placer.wanted[kind])
            continue;
        bool stays = is_home && ruleset->kinds[kind].rule_count == 0 &&
                     !lw_kinds_have(ruleset->blocking | ruleset->keys | ruleset->groups, kind);
        carving->map.tiles[cell] = (uint8_t)kind;
        carving->map.traits[cell] |= stays ? LW_KEPT_CELL : 0;
        return;
    }
}

static void keep_stairs(lw_carving *carving)
{
    const lw_room_graph *graph = carving->assigner->graph;
    for (int end = 0; end < LW_COUNT(graph->stairs); end++) {
        int cell = lw_carving_cell(carving, graph->stairs[end]);
        assert(lw_is_vacant(&carving->map, cell));
        carving->map.tiles[cell] = (uint8_t)lw_stairs_kind(&carving->scorer.ruleset, end);
        carving->map.traits[cell] |= LW_KEPT_CELL;
    }
}

static bool has_locked_link(const lw_room_graph *graph)
{
    int link = 0;
    while (link < graph->link_count && !graph->locks[link])
        link++;
    return link < graph->link_count;
}

/* A drawing's walls take their cells out of the room that it stands in, and change nothing else. */
static void divide(void *context, lw_tilemap *map)
{
    const lw_tilemap *bare = context;
    for (int cell = 0; cell < map->size; cell++) {
        bool is_wall = map->tiles[cell] == LW_WALL_KIND;
        unsigned of_room = is_wall ? 0 : bare->traits[cell] & ~(unsigned)LW_KEPT_CELL;
        map->regions[cell] = is_wall ? LW_NO_REGION : bare->regions[cell];
        map->traits[cell] = (uint8_t)((map->traits[cell] & LW_KEPT_CELL) | of_room);
    }
}

static bool keep_bare_rooms(lw_furnishing *furnishing, lw_arena *arena)
{
    const lw_tilemap *map = &furnishing->carving->map;
    size_t bytes = lw_tilemap_bytes(map->width, map->height);
    void *memory = lw_arena_take_uncleared(arena, 1, bytes);
    if (!memory)
        return false;
    furnishing->bare = lw_tilemap_view(map->width, map->height, memcpy(memory, map->notes, bytes));
    furnishing->placer.site = (lw_site){.divide = divide, .context = &furnishing->bare};
    return true;
}

bool lw_furnishing_begin(lw_furnishing *furnishing, lw_carving *carving, lw_random random,
                         bool looks_ahead, lw_arena *arena)
{
    lw_tilemap *map = &carving->map;
    const lw_room_graph *graph = carving->assigner->graph;
    lw_random counts = {lw_random_bits(&random)};
    void *memory = lw_arena_take(arena, 1, lw_tilemap_bytes_for(&carving->scorer.ruleset));
    *furnishing = (lw_furnishing){.carving = carving, .random = random};
    if (!memory || !lw_placer_init(&furnishing->placer, &carving->scorer.judge, counts, arena))
        return false;
    furnishing->trial = lw_tilemap_view_for(&carving->scorer.ruleset, memory);
    furnishing->placer.looks_ahead |= looks_ahead;
    if (carving->scorer.ruleset.walled && !keep_bare_rooms(furnishing, arena))
        return false;
    if (graph->has_stairs) {
        keep_stairs(carving);
    } else {
        /* Where links are locked, the first of several starts settles which side all begin on. */
        suggest(furnishing, carving->scorer.ruleset.starts, graph->first, "entrance",
                has_locked_link(graph));
        suggest(furnishing, carving->scorer.ruleset.goals, graph->last, "boss", false);
    }
    lw_placer_lift(&furnishing->placer, map);
    lw_placer_fill(&furnishing->placer, map, &furnishing->random);
    furnishing->score = lw_dungeon_score(&carving->scorer, map);
    return true;
}

bool lw_furnishing_edit(lw_furnishing *furnishing)
{
    lw_tilemap *best = &furnishing->carving->map;
    lw_tilemap trial = furnishing->trial;
    memcpy(trial.notes, best->notes, lw_tilemap_bytes_for(furnishing->placer.ruleset));
    if (!lw_placer_edit(&furnishing->placer, &trial, &furnishing->random))
        return false;
    lw_score score = lw_dungeon_score(&furnishing->carving->scorer, &trial);
    if (!lw_score_beats(furnishing->score, score)) {
        furnishing->score = score;
        furnishing->trial = *best;
        *best = trial;
    }
    return true;
}

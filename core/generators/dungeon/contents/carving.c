#include "core/generators/dungeon/contents/carving.h"

static void carve_room(lw_carving *carving, int region)
{
    lw_tilemap *map = &carving->map;
    lw_pose pose = carving->layout->poses[carving->rooms[region]];
    const lw_template *template = &carving->assigner->library->templates[pose.shape->template].grid;
    int corner = lw_carving_cell(carving, pose.at);
    const uint8_t *drawn = template->cells;
    for (lw_spot spot = {0, 0}; spot.y < template->height; spot.y++) {
        for (spot.x = 0; spot.x < template->width; spot.x++, drawn++) {
            if (!lw_template_cell_is_floor(*drawn))
                continue;
            lw_spot moved = lw_oriented_spot(template, pose.shape->footprint.orientation, spot);
            int cell = corner + moved.y * map->pitch + moved.x;
            map->tiles[cell] = *drawn == LW_EMPTY_FLOOR ? LW_FLOOR_KIND : *drawn;
            map->traits[cell] =
                *drawn == LW_FLOOR_KIND ? LW_ROOM_CELL : LW_ROOM_CELL | LW_KEPT_CELL;
            map->regions[cell] = (uint16_t)region;
        }
    }
}

static void fill(lw_carving *carving, lw_rect rect, int region, int kind, int traits)
{
    lw_tilemap *map = &carving->map;
    for (int i = 0; i < rect.width * rect.height; i++) {
        int cell =
            lw_carving_cell(carving, (lw_spot){rect.x + i % rect.width, rect.y + i / rect.width});
        map->tiles[cell] = (uint8_t)kind;
        map->traits[cell] = (uint8_t)traits;
        map->regions[cell] = (uint16_t)region;
    }
}

/* What a passage takes of a room's thick wall belongs to the room, and gets no object. */
static void carve_thick_wall(lw_carving *carving, lw_rect leg, int room)
{
    lw_pose pose = carving->layout->poses[room];
    for (int i = 0; pose.shape->has_thick_doors && i < leg.width * leg.height; i++) {
        lw_rect cell = {leg.x + i % leg.width, leg.y + i / leg.width, 1, 1};
        if (lw_pose_enters(pose, cell))
            fill(carving, cell, carving->regions[room], LW_FLOOR_KIND,
                 LW_ROOM_CELL | LW_KEPT_CELL | LW_THROUGH_CELL);
    }
}

/* A doorway in a shared wall is carved twice, and so belongs to the link's `to`. */
static void carve_passage(lw_carving *carving, int link)
{
    const lw_room_graph *graph = carving->assigner->graph;
    const lw_passage *passage = &carving->layout->passages[link];
    const int doorway = LW_ROOM_CELL | LW_DOORWAY_CELL;
    if (passage->length > 0) {
        int corridor = carving->map.notes->region_count++;
        fill(carving, passage->legs[0], corridor, LW_FLOOR_KIND, 0);
        fill(carving, passage->legs[1], corridor, LW_FLOOR_KIND, 0);
    }
    carve_thick_wall(carving, passage->legs[0], graph->links[link].from);
    carve_thick_wall(carving, passage->legs[lw_passage_bends(passage)], graph->links[link].to);
    const char *lock = graph->locks[link];
    fill(carving, passage->doorways[0], carving->regions[graph->links[link].from], LW_FLOOR_KIND,
         doorway);
    fill(carving, passage->doorways[1], carving->regions[graph->links[link].to],
         lock ? lw_kind_of_lock(&carving->scorer.ruleset, lock) : LW_FLOOR_KIND,
         lock ? doorway | LW_KEPT_CELL : doorway);
}

lw_carving *lw_carve(const lw_layout *layout, const lw_assigner *assigner, lw_effort *effort,
                     lw_arena *arena)
{
    const lw_dungeon_settings *settings = assigner->library->settings;
    const lw_room_graph *graph = assigner->graph;
    lw_rect bounds = lw_layout_level_bounds(layout, assigner);
    lw_spot size = {lw_max(bounds.width, LW_LEAST_DUNGEON_SIDE),
                    lw_max(bounds.height, LW_LEAST_DUNGEON_SIDE)};
    lw_carving *carving = lw_arena_take(arena, 1, sizeof *carving);
    lw_region_outline *outlines = lw_arena_take(
        arena, (size_t)graph->room_count + (size_t)graph->link_count, sizeof *outlines);
    if (!carving || !outlines)
        return NULL;

    carving->layout = layout;
    carving->assigner = assigner;
    carving->origin = (lw_spot){bounds.x, bounds.y};
    for (int room = 0; room < graph->room_count; room++) {
        if (!layout->poses[room].shape)
            continue;
        int region = carving->regions[room] = carving->room_count++;
        carving->rooms[region] = room;
        carving->labels[region] = graph->rooms[room];
    }
    lw_ruleset_def ruleset =
        lw_dungeon_ruleset_def(settings, size, carving->labels, carving->room_count);
    if (!lw_ruleset_init(&carving->scorer.ruleset, &ruleset, arena))
        return NULL;
    void *memory = lw_arena_take(arena, 1, lw_tilemap_bytes_for(&carving->scorer.ruleset));
    if (!memory)
        return NULL;
    carving->map = lw_tilemap_view_for(&carving->scorer.ruleset, memory);
    lw_tilemap_clear(&carving->map);
    for (int region = 0; region < carving->room_count; region++)
        carve_room(carving, region);
    carving->map.notes->region_count = carving->room_count;
    for (int link = 0; link < graph->link_count; link++) {
        if (lw_passage_is_open(&layout->passages[link]))
            carve_passage(carving, link);
    }
    lw_regions_describe(&carving->map, outlines);
    return lw_dungeon_scorer_init(&carving->scorer, settings, &carving->map, effort, arena)
               ? carving
               : NULL;
}

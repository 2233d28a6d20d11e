#include "core/generators/dungeon/floor_check.h"

#include "core/generators/dungeon/graph/stairs.h"
#include "core/rules/language/form.h"

#include <string.h>

static bool check_tile(const lw_template_library *library, int kind, lw_error *error)
{
    const lw_kind *tile = &library->ruleset.kinds[kind];
    if (tile->form != &LW_SINGLE_FORM)
        return lw_fail(error, LW_CONTRADICTION, "floor",
                       "A floor settles the cell of its %s, which must thus be a plain tile.",
                       tile->name);
    for (int i = 0; i < library->own_count; i++) {
        const lw_room_template *template = &library->templates[i];
        if (template->uses.max > 0 && lw_kinds_have(template->grid.keeps, kind)) {
            lw_field_path path = lw_template_path(library, template);
            return lw_fail(error, LW_CONTRADICTION, path.text,
                           "A floor settles the cell of its %s, so %s cannot keep one. Draw a full "
                           "stop there, and give the tile an in rule for its room.",
                           tile->name, path.text);
        }
    }
    return true;
}

static bool check_has_open_cell(const lw_assigner *assigner, int room, lw_error *error)
{
    for (int i = assigner->pools[room].first; i < assigner->pools[room].end; i++) {
        const lw_template *grid = &assigner->library->templates[i].grid;
        if (memchr(grid->cells, LW_FLOOR_KIND, (size_t)grid->width * (size_t)grid->height))
            return true;
    }
    return lw_fail(error, LW_CONTRADICTION, "templates",
                   "A floor has its start or its goal in %s, but no template for that room has a "
                   "cell that may get a tile. Draw one with a full stop.",
                   assigner->graph->rooms[room].name);
}

/* The most that the stairs could be apart: the rooms of a shortest way between them in a line, each
 * as long as it can be, and so each corridor. */
static int longest_span(const lw_assigner *assigner, lw_flood *flood)
{
    const lw_room_graph *graph = assigner->graph;
    lw_flood_start(flood, graph->first);
    lw_graph_flood(&graph->adjacency, NULL, flood);
    int span = assigner->longest_sides[graph->first];
    for (int room = graph->last; room != graph->first;) {
        span += assigner->longest_sides[room] + assigner->library->settings->corridor.max;
        const lw_graph_arc *back = lw_graph_arcs(&graph->adjacency, room);
        while (flood->distances[back->to] >= flood->distances[room])
            back++;
        room = back->to;
    }
    return span - LW_LEAST_DUNGEON_SIDE; /* each is on floor, within the outermost walls */
}

static bool check_frame(const lw_dungeon_settings *settings, lw_error *error)
{
    int apart = lw_stairs_apart(settings);
    lw_spot frame = lw_dungeon_frame(settings);
    return apart <= lw_max(frame.x, frame.y) - LW_LEAST_DUNGEON_SIDE ||
           lw_fail(error, LW_CONTRADICTION, "stairs_apart",
                   "Stairs that are %d cells apart do not fit in %d x %d. Lower stairs_apart, "
                   "or raise width or height.",
                   apart, frame.x, frame.y);
}

static bool check_span(const lw_assigner *assigner, lw_arena *arena, lw_error *error)
{
    const lw_room_graph *graph = assigner->graph;
    int apart = lw_stairs_apart(assigner->library->settings);
    lw_flood flood;
    if (!lw_flood_init(&flood, graph->room_count, arena))
        return lw_fail_memory(error);
    int span = longest_span(assigner, &flood);
    return apart <= span ||
           lw_fail(error, LW_CONTRADICTION, "stairs_apart",
                   "The stairs are %d cells apart, but the rooms from %s to %s span at most %d. "
                   "Lower stairs_apart for every floor, or raise corridor.max.",
                   apart, graph->rooms[graph->first].name, graph->rooms[graph->last].name, span);
}

bool lw_floor_check(lw_room_graph *graph, const lw_assigner *assigner, lw_arena *arena,
                    lw_error *error)
{
    const lw_template_library *library = assigner->library;
    const lw_dungeon_settings *settings = library->settings;
    if (settings->floor == LW_UNSET)
        return settings->stairs_apart == LW_UNSET ||
               lw_fail(error, LW_CONTRADICTION, "stairs_apart",
                       "stairs_apart is for the floors of a tower. Give floor, or leave it out.");
    if (!library->ruleset.starts || !library->ruleset.goals)
        return lw_fail(error, LW_CONTRADICTION, "floor",
                       "A floor starts on the goal of the last, so it needs tiles with the roles "
                       "start and goal.");
    if (!check_tile(library, lw_stairs_kind(&library->ruleset, 0), error) ||
        !check_tile(library, lw_stairs_kind(&library->ruleset, 1), error) ||
        !check_frame(settings, error))
        return false;
    /* Another seed's mission may have the rooms that this one lacks, and a longer path. */
    return !lw_dungeon_has_graph(settings) ||
           (lw_stairs_add(graph, settings, (lw_random){0}, arena, error) &&
            check_has_open_cell(assigner, graph->first, error) &&
            check_has_open_cell(assigner, graph->last, error) &&
            check_span(assigner, arena, error));
}

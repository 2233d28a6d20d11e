#include "core/generators/dungeon/check.h"

#include "core/generators/dungeon/floor_check.h"
#include "core/generators/dungeon/graph/graph_check.h"
#include "core/generators/dungeon/mission/mission.h"
#include "core/rules/language/check.h"
#include "core/rules/language/rule_type.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    MOST_LABELS = LW_MAX_DUNGEON_ROOMS + 2 * LW_MAX_DUNGEON_LINKS + LW_MAX_MISSION_TYPES
};

/* A rule may name a type of the mission even where links stand in its place, so that a preset's
 * tiles go with any graph. */
bool lw_dungeon_check_tiles(const lw_dungeon_settings *settings, lw_error *error)
{
    lw_region_label labels[MOST_LABELS];
    int count = 0;
    for (int i = 0; i < settings->rooms.count; i++)
        labels[count++] = ((const lw_region_label *)settings->rooms.items)[i];
    for (int i = 0; i < settings->links.count; i++) {
        const lw_link_def *link = (const lw_link_def *)settings->links.items + i;
        labels[count++] = (lw_region_label){.name = link->from};
        labels[count++] = (lw_region_label){.name = link->to};
    }
    for (int i = 0; i < settings->mission.types.count; i++)
        labels[count++] = (lw_region_label){
            .type = lw_entry_name(&settings->mission.types, sizeof(lw_mission_type), i)};
    return (lw_tiles_have_weight(&settings->tiles) ||
            lw_weights_check(settings->weights, LW_DUNGEON_CRITERIA, error)) &&
           lw_tiles_check(&settings->tiles, LW_DUNGEON_CRITERIA_FIELDS, labels, count, error);
}

static bool check_is_lock(const lw_dungeon_settings *settings, const char *name, const char *path,
                          lw_error *error)
{
    if (!name || lw_tile_named(&settings->tiles, name)->opened_by)
        return true;
    return lw_fail(error, LW_CONTRADICTION, path,
                   "%s names %s, which is no lock. Give that tile an opened_by.", path, name);
}

static bool check_options(const lw_dungeon_settings *settings, lw_error *error)
{
    if (lw_dungeon_has_graph(settings) && settings->sizes_mission)
        return lw_fail(error, LW_CONTRADICTION, "mission",
                       "mission stands in place of rooms and links. Give the one or the others.");
    if (!lw_bounds_check("corridor", settings->corridor, error) ||
        !lw_dungeon_check_tiles(settings, error))
        return false;
    const lw_link_def *links = settings->links.items;
    for (int i = 0; i < settings->links.count; i++) {
        if (!check_is_lock(settings, links[i].lock, lw_link_path(i).text, error))
            return false;
    }
    const char *const *locks = settings->mission.locks.items;
    for (int i = 0; i < settings->mission.locks.count; i++) {
        if (!check_is_lock(settings, locks[i], "mission.locks", error))
            return false;
    }
    return true;
}

/* What the rooms come to, each with whichever of its templates makes that least or most. */
typedef struct totals {
    int least_floor;
    int most_floor;
    int least_kept[LW_MAX_KINDS];
    lw_kinds may_keep;
} totals;

static bool fits_frame(const lw_room_template *template, lw_spot frame)
{
    const lw_template *grid = &template->grid;
    return (grid->width <= frame.x && grid->height <= frame.y) ||
           (template->may_turn && grid->height <= frame.x && grid->width <= frame.y);
}

/* False if none of the room's templates fits the level. */
static bool add_room(const lw_assigner *assigner, int room, totals *sum)
{
    const lw_template_library *library = assigner->library;
    totals one = {.least_floor = INT_MAX};
    for (int index = assigner->pools[room].first; index < assigner->pools[room].end; index++) {
        const lw_room_template *template = &library->templates[index];
        if (template->uses.max == 0 || template->doors < lw_room_degree(assigner->graph, room) ||
            !fits_frame(template, lw_dungeon_frame(library->settings)))
            continue;
        for (int kind = LW_FIRST_OWN_KIND; kind < library->ruleset.kind_count; kind++)
            one.least_kept[kind] = one.most_floor == 0
                                       ? template->grid.kept[kind]
                                       : lw_min(one.least_kept[kind], template->grid.kept[kind]);
        one.least_floor = lw_min(one.least_floor, lw_floor_within_walls(template));
        one.most_floor = lw_max(one.most_floor, template->grid.floor_cells);
        sum->may_keep |= template->grid.keeps;
    }
    if (one.most_floor == 0)
        return false;
    sum->least_floor += one.least_floor;
    sum->most_floor += one.most_floor;
    for (int kind = LW_FIRST_OWN_KIND; kind < library->ruleset.kind_count; kind++)
        sum->least_kept[kind] += one.least_kept[kind];
    return true;
}

static bool check_space(const lw_assigner *assigner, totals *sum, lw_error *error)
{
    const lw_room_graph *graph = assigner->graph;
    lw_spot frame = lw_dungeon_frame(assigner->library->settings);
    const char *field = frame.x <= frame.y ? "width" : "height";
    for (int room = 0; room < graph->room_count; room++) {
        if (!add_room(assigner, room, sum))
            return lw_fail(error, LW_CONTRADICTION, field,
                           "No template for %s fits in %d x %d. Raise width or height, or add a "
                           "smaller template.",
                           graph->rooms[room].name, frame.x, frame.y);
    }
    if (sum->least_floor <= (frame.x - 2) * (frame.y - 2))
        return true;
    return lw_fail(
        error, LW_CONTRADICTION, field,
        "The %d rooms have at least %d cells of floor, which do not fit in %d x %d. Raise "
        "width or height, or ask for fewer or smaller rooms.",
        graph->room_count, sum->least_floor, frame.x, frame.y);
}

static bool check_kept(const lw_template_library *library, const totals *sum, lw_error *error)
{
    for (int kind = LW_FIRST_OWN_KIND; kind < library->ruleset.kind_count; kind++) {
        const lw_kind *tile = &library->ruleset.kinds[kind];
        int required = 0;
        for (int i = 0; i < library->own_count; i++)
            required += library->templates[i].uses.min * library->templates[i].grid.kept[kind];
        int least = lw_max(sum->least_kept[kind], required);
        least += tile->count.max > 0 ? lw_dungeon_locked_links(library->settings, tile->name) : 0;
        int most = lw_kinds_have(library->ruleset.starts, kind)
                       ? lw_min(tile->count.max, library->ruleset.most_starts)
                       : tile->count.max;
        if (least > most)
            return lw_fail(error, LW_CONTRADICTION, lw_count_path(tile->def).text,
                           "Templates and locked links put at least %d of %s in the level, which "
                           "may have %d. Change %s, or the templates.",
                           least, tile->name, most, lw_count_path(tile->def).text);
    }
    return true;
}

static const char *why_missing(const char *place)
{
    if (strcmp(place, "corridor") == 0)
        return "corridor.max is 0. Raise that.";
    if (strcmp(place, "dead_end") == 0)
        return "no room has just one link. Add one that has.";
    return "no room has that type. Give it to one.";
}

static bool check_place_exists(const lw_ruleset *ruleset, const lw_rule *rule,
                               const lw_assigner *assigner, lw_error *error)
{
    const lw_dungeon_settings *settings = assigner->library->settings;
    /* Another seed's mission may have the rooms that this one lacks. */
    bool may_exist =
        rule->places & LW_IN_DOORWAY ||
        (rule->places & LW_IN_CORRIDOR && settings->corridor.max > 0) ||
        (!lw_dungeon_has_graph(settings) && (rule->rooms || rule->places != LW_IN_CORRIDOR));
    for (int room = 0; room < assigner->graph->room_count; room++)
        may_exist |= lw_rule_allows_room(rule, assigner->graph, room);
    if (may_exist)
        return true;
    lw_field_path path = lw_rule_path(ruleset->kinds[rule->kind].name, rule->index);
    const char *place = *(const char *const *)rule->def->in.items;
    return lw_fail(error, LW_CONTRADICTION, path.text, "%s puts it in %s, but %s", path.text, place,
                   why_missing(place));
}

/* Counts only the rooms that are sure to need tiles of their own. A patch or a wide lock may serve
 * two rooms, and a mission's types and dead ends vary by seed. */
static bool check_enough_for_rooms(const lw_ruleset *ruleset, const lw_rule *rule,
                                   const lw_assigner *assigner, lw_error *error)
{
    const lw_kind *tile = &ruleset->kinds[rule->kind];
    bool is_given = lw_dungeon_has_graph(assigner->library->settings);
    int rooms = 0;
    for (int room = 0; room < assigner->graph->room_count; room++) {
        bool is_bound = !lw_kind_is_compound(ruleset, rule->kind);
        LW_RULES_EACH (in, tile) {
            if (in->type == &LW_IN_RULE && lw_rule_is_guarantee(in))
                is_bound &= is_given ? lw_rule_allows_room(in, assigner->graph, room)
                                     : in->places & LW_IN_ROOM && !in->is_negated;
        }
        rooms += is_bound;
    }
    if ((int64_t)rooms * rule->bounds.min <= tile->count.max)
        return true;
    lw_field_path path = lw_rule_path(tile->name, rule->index);
    return lw_fail(error, LW_CONTRADICTION, path.text,
                   "%s asks for %d in each of %d rooms, and %s allows %d. Raise that, or leave it "
                   "out.",
                   path.text, rule->bounds.min, rooms, lw_count_path(tile->def).text,
                   tile->count.max);
}

static bool check_room_rules(const lw_ruleset *ruleset, const lw_assigner *assigner,
                             lw_error *error)
{
    bool is_sound = true;
    for (const lw_rule *rule = ruleset->rules;
         is_sound && rule < ruleset->rules + ruleset->rule_count; rule++) {
        if (!lw_rule_is_guarantee(rule))
            continue;
        if (rule->type == &LW_IN_RULE && !rule->is_negated &&
            ruleset->kinds[rule->kind].count.min > 0)
            is_sound = check_place_exists(ruleset, rule, assigner, error);
        if (rule->type == &LW_PER_ROOM_RULE)
            is_sound = check_enough_for_rooms(ruleset, rule, assigner, error);
    }
    return is_sound;
}

/* So that nothing possible is refused, densities become counts by the smallest level that the
 * rooms could make, and those must fit in the largest. */
static bool check_contents(const lw_assigner *assigner, const totals *sum, lw_arena *arena,
                           lw_error *error)
{
    const lw_dungeon_settings *settings = assigner->library->settings;
    const lw_room_graph *graph = assigner->graph;
    int side = (int)sqrt(sum->least_floor);
    int passages = graph->link_count * (settings->corridor.max + 2) * settings->passage_width;
    lw_ruleset_def def =
        lw_dungeon_ruleset_def(settings, (lw_spot){side, side}, graph->rooms, graph->room_count);
    lw_ruleset ruleset;
    if (!lw_ruleset_init(&ruleset, &def, arena))
        return lw_fail_memory(error);
    for (int kind = LW_FIRST_OWN_KIND; kind < ruleset.kind_count; kind++)
        ruleset.kinds[kind].count.max = assigner->library->ruleset.kinds[kind].count.max;
    if (!lw_ruleset_check(&ruleset, sum->most_floor + passages, error) ||
        !check_room_rules(&ruleset, assigner, error))
        return false;
    return !lw_dungeon_has_graph(settings) ||
           lw_locked_links_check(graph, &ruleset, sum->may_keep, arena, error);
}

/* A mission is checked on one graph of its own, the same for every seed. */
static bool check_rooms(const lw_template_library *library, lw_arena *arena, lw_error *error)
{
    const lw_dungeon_settings *settings = library->settings;
    lw_room_graph *graph = lw_room_graph_new(arena);
    if (!graph)
        return lw_fail_memory(error);
    lw_assigner assigner;
    lw_assignment assignment;
    lw_random random = {0};
    bool is_served =
        lw_dungeon_has_graph(settings)
            ? lw_room_graph_read(graph, settings, error) &&
                  lw_room_graph_check(graph, arena, error) &&
                  lw_assigner_init(&assigner, library, graph, &assignment, error)
            : lw_mission_check(settings, error) &&
                  lw_mission_draw(graph, library, &random, &assigner, &assignment, error);
    totals sum = {0};
    return is_served && check_space(&assigner, &sum, error) && check_kept(library, &sum, error) &&
           check_contents(&assigner, &sum, arena, error) &&
           lw_floor_check(graph, &assigner, arena, error);
}

bool lw_dungeon_check_library(lw_template_library *library, lw_arena *arena, lw_error *error)
{
    return check_rooms(library, arena, error) ||
           (error->code != LW_OUT_OF_MEMORY && lw_template_library_open_spare_doors(library) &&
            check_rooms(library, arena, error));
}

bool lw_dungeon_check(const void *settings, lw_error *error)
{
    lw_arena arena = {0};
    lw_template_library library;
    bool is_sound = check_options(settings, error) &&
                    lw_template_library_read(&library, settings, &arena, error) &&
                    lw_dungeon_check_library(&library, &arena, error);
    lw_arena_free(&arena);
    return is_sound;
}

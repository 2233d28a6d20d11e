#include "core/generators/dungeon/rooms/assignment.h"

#include "core/generators/dungeon/rooms/colouring.h"

#include <assert.h>
#include <string.h>

enum {
    DRAWS = 4,           /* before a room keeps the template that it has */
    USABLE_PERCENT = 70, /* of the level's bounds, that a layout can fill with rooms */

    /* A template's weight is divided by this for each link beyond the usual rooms that would fit
     * around it, since so crowded a room is hard to lay out. */
    PER_EXCESS_LINK = 8,
    LEAST_FITTING_LINKS = 2, /* any room can lie on a path */

    /* And by 1 plus this for each other room that is made from it, for variety. */
    PER_RIVAL = 6,
};

static const lw_room_template *template_at(const lw_assigner *assigner, int index)
{
    return &assigner->library->templates[index];
}

bool lw_neighbour_has(const lw_assigner *assigner, const lw_assignment *assignment, int room,
                      int template)
{
    LW_ROOM_ARCS_EACH (arc, assigner->graph, room) {
        if (assignment->of_room[arc->to] == template)
            return true;
    }
    return false;
}

/* Whether the room would be like a neighbour that it must differ from, were it to have this one. */
static bool would_repeat(const lw_assigner *assigner, const lw_assignment *assignment, int room,
                         int template)
{
    return assigner->linked_rooms_differ && lw_neighbour_has(assigner, assignment, room, template);
}

/* Adds a use of the template, or with a `change` of -1 takes one away. */
static void count_use(const lw_assigner *assigner, lw_assignment *assignment, int index, int change)
{
    const lw_room_template *template = template_at(assigner, index);
    lw_kinds kinds = template->grid.keeps;
    assert(assignment->uses[index] + change >= 0);
    assignment->uses[index] = (uint16_t)(assignment->uses[index] + change);
    for (int kind; lw_kinds_next(&kinds, &kind);)
        assignment->kept[kind] += change * template->grid.kept[kind];
}

void lw_assignment_give(const lw_assigner *assigner, lw_assignment *assignment, int room,
                        int template)
{
    if (assignment->of_room[room] != LW_NO_TEMPLATE)
        count_use(assigner, assignment, assignment->of_room[room], -1);
    assignment->of_room[room] = (uint16_t) template;
    if (template != LW_NO_TEMPLATE)
        count_use(assigner, assignment, template, 1);
}

int lw_most_kept(const lw_assigner *assigner, int kind)
{
    const lw_ruleset *ruleset = &assigner->library->ruleset;
    int most = ruleset->kinds[kind].count.max;
    return lw_kinds_have(ruleset->starts, kind) ? lw_min(most, ruleset->most_starts) : most;
}

/* Whether the template, in place of the one that `room` has, keeps too many of some tile. */
static bool keeps_too_many(const lw_assigner *assigner, const lw_assignment *assignment, int room,
                           const lw_room_template *template)
{
    int old = assignment->of_room[room];
    lw_kinds kinds = template->grid.keeps;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        int added = template->grid.kept[kind] -
                    (old == LW_NO_TEMPLATE ? 0 : template_at(assigner, old)->grid.kept[kind]);
        if (added > 0 && assignment->kept[kind] + added > lw_most_kept(assigner, kind))
            return true;
    }
    return false;
}

/* Of the rooms that have no template and could take this one, that with the most links. With
 * LW_NO_TEMPLATE, of all that have none. */
static int busiest_room(const lw_assigner *assigner, const lw_assignment *assignment, int template)
{
    const lw_room_graph *graph = assigner->graph;
    int busiest = LW_NO_ROOM;
    for (int room = 0; room < graph->room_count; room++) {
        if (assignment->of_room[room] == LW_NO_TEMPLATE &&
            (template == LW_NO_TEMPLATE || lw_room_can_take(assigner, room, template)) &&
            (busiest == LW_NO_ROOM || lw_room_degree(graph, room) > lw_room_degree(graph, busiest)))
            busiest = room;
    }
    return busiest;
}

/* A template that serves a room serves every room of the type with fewer links, so taking the
 * busiest room each time finds an assignment whenever there is one. */
static bool meet_minimums(const lw_assigner *assigner, lw_assignment *assignment, lw_error *error)
{
    const lw_template_library *library = assigner->library;
    for (int index = 0; index < library->own_count; index++) {
        const lw_room_template *template = template_at(assigner, index);
        while (assignment->uses[index] < template->uses.min) {
            int room = busiest_room(assigner, assignment, index);
            if (room != LW_NO_ROOM) {
                lw_assignment_give(assigner, assignment, room, index);
                continue;
            }
            lw_field_path path = lw_template_path(library, template);
            return lw_fail(error, LW_CONTRADICTION, path.text,
                           "%s has a min of %d, but only %d %s rooms are left that have no more "
                           "links than its %d doors. Lower its min, or add such rooms.",
                           path.text, template->uses.min, assignment->uses[index],
                           *template->type ? template->type : "plain", template->doors);
        }
    }
    return true;
}

static bool refuse_room(const lw_assigner *assigner, const lw_assignment *assignment, int room,
                        lw_error *error)
{
    const lw_room_graph *graph = assigner->graph;
    const lw_dungeon_settings *settings = assigner->library->settings;
    const char *type = graph->rooms[room].type ? graph->rooms[room].type : "plain";
    lw_template_range pool = assigner->pools[room];
    int doors = lw_templates_most_doors(assigner->library, pool);
    bool lacks_doors = pool.first < pool.end && doors < lw_room_degree(graph, room);

    int rooms[LW_MAX_DUNGEON_ROOMS];
    int count = 0;
    for (int other = 0; other < graph->room_count; other++) {
        const char *other_type = graph->rooms[other].type ? graph->rooms[other].type : "plain";
        if (strcmp(type, other_type) == 0 && assignment->of_room[other] == LW_NO_TEMPLATE &&
            (!lacks_doors || lw_room_degree(graph, other) > doors))
            rooms[count++] = other;
    }
    lw_room_list names = lw_room_list_of(graph, rooms, count);
    if (pool.first == pool.end)
        return lw_fail(error, LW_CONTRADICTION, "templates",
                       "No template is for %s rooms, such as %s. Add one, or set stock to true.",
                       type, names.text);
    if (lacks_doors)
        return lw_fail(error, LW_CONTRADICTION, "templates",
                       "No template for %s rooms has more than %d doors %d wide, which is too few "
                       "for %s: %s has %d links. Mark more of a wall with +, add a larger "
                       "template, or take links away.",
                       type, doors, settings->passage_width, names.text, graph->rooms[room].name,
                       lw_room_degree(graph, room));
    return lw_fail(error, LW_CONTRADICTION, "templates",
                   "No template is left for %s: each one for %s rooms that has the doors is at its "
                   "max. Raise a max, or add a template.",
                   names.text, type);
}

/* Takes a template that keeps no tiles where it can, since those leave every count free. */
static bool serve_rooms(const lw_assigner *assigner, lw_assignment *assignment, lw_error *error)
{
    for (int room; (room = busiest_room(assigner, assignment, LW_NO_TEMPLATE)) != LW_NO_ROOM;) {
        int best = LW_NO_TEMPLATE;
        int best_rank = 0;
        for (int index = assigner->pools[room].first; index < assigner->pools[room].end; index++) {
            const lw_room_template *template = template_at(assigner, index);
            int rank =
                1 + !template->grid.keeps + !keeps_too_many(assigner, assignment, room, template);
            if (rank > best_rank && lw_room_can_take(assigner, room, index) &&
                assignment->uses[index] < template->uses.max) {
                best = index;
                best_rank = rank;
            }
        }
        if (best == LW_NO_TEMPLATE)
            return refuse_room(assigner, assignment, room, error);
        lw_assignment_give(assigner, assignment, room, best);
    }
    return true;
}

static double mean_side(const lw_assigner *assigner, lw_template_range pool)
{
    double sides = 0;
    double weights = 0;
    for (int index = pool.first; index < pool.end; index++) {
        const lw_room_template *template = template_at(assigner, index);
        double weight = template->weight > 0 ? template->weight : 1;
        sides += weight * (template->grid.width + template->grid.height) / 2;
        weights += weight;
    }
    return weights > 0 ? sides / weights : 0;
}

static int longest_side(const lw_assigner *assigner, lw_template_range pool)
{
    int longest = 0;
    for (int index = pool.first; index < pool.end; index++) {
        const lw_template *grid = &template_at(assigner, index)->grid;
        longest = lw_max(longest, lw_max(grid->width, grid->height));
    }
    return longest;
}

/* Where no room has a template there is no usual side, and the graph is about to be refused. */
static void count_fitting_links(lw_assigner *assigner)
{
    for (int index = 0; index < assigner->library->count; index++) {
        const lw_template *grid = &template_at(assigner, index)->grid;
        int around = 2 * (grid->width + grid->height) / lw_max(assigner->usual_side, 1);
        assigner->fitting_links[index] = lw_max(1 + around, LEAST_FITTING_LINKS);
    }
}

bool lw_assigner_init(lw_assigner *assigner, const lw_template_library *library,
                      const lw_room_graph *graph, lw_assignment *first, lw_error *error)
{
    *assigner =
        (lw_assigner){.library = library,
                      .graph = graph,
                      .linked_rooms_differ = library->settings->linked_rooms_differ == true};
    *first = (lw_assignment){0};
    double sides = 0;
    for (int room = 0; room < graph->room_count; room++) {
        first->of_room[room] = LW_NO_TEMPLATE;
        assigner->pools[room] =
            lw_templates_for(library, graph->rooms[room].type, lw_room_degree(graph, room));
        assigner->longest_sides[room] = longest_side(assigner, assigner->pools[room]);
        sides += mean_side(assigner, assigner->pools[room]);
    }
    assigner->usual_side = (int)(sides / graph->room_count + 0.5);
    count_fitting_links(assigner);
    lw_spot frame = lw_dungeon_frame(library->settings);
    int share = frame.x * frame.y * USABLE_PERCENT / 100 / graph->room_count;
    assigner->room_area =
        share < assigner->usual_side * assigner->usual_side ? lw_max(share, 1) : 0;
    for (int kind = LW_FIRST_OWN_KIND; kind < library->ruleset.kind_count; kind++)
        first->kept[kind] =
            lw_dungeon_locked_links(library->settings, library->ruleset.kinds[kind].name);
    return meet_minimums(assigner, first, error) && serve_rooms(assigner, first, error) &&
           (!assigner->linked_rooms_differ || lw_colouring_find(assigner, first, error));
}

/* A template's weight falls where the room has more links than usual rooms would fit around it. A
 * stock room's falls too with each other use, and where it is large for the level's bounds. */
static double weight_for(const lw_assigner *assigner, const lw_assignment *assignment, int room,
                         int index)
{
    const lw_room_template *template = template_at(assigner, index);
    int links = lw_room_degree(assigner->graph, room);
    if (template->doors < links || would_repeat(assigner, assignment, room, index))
        return 0;
    double weight = template->weight;
    for (int excess = links - assigner->fitting_links[index]; excess > 0; excess--)
        weight /= PER_EXCESS_LINK;
    int area = template->grid.width * template->grid.height;
    if (!template->def && assigner->room_area > 0 && area > assigner->room_area) {
        double ratio = (double)assigner->room_area / area;
        weight *= ratio * ratio * ratio * ratio; /* steep, since a few large rooms fill it */
    }
    int rivals = template->def ? 0 : assignment->uses[index] - (assignment->of_room[room] == index);
    return weight / (1 + PER_RIVAL * rivals);
}

static int find_partner(const lw_assigner *assigner, const lw_assignment *assignment, int room,
                        int template, const bool *is_fixed)
{
    for (int other = 0; other < assigner->graph->room_count; other++) {
        if (!is_fixed[other] && assignment->of_room[other] == template &&
            lw_room_can_take(assigner, other, assignment->of_room[room]) &&
            !would_repeat(assigner, assignment, other, assignment->of_room[room]))
            return other;
    }
    return LW_NO_ROOM;
}

lw_reassignment lw_assignment_draw(const lw_assigner *assigner, const lw_assignment *assignment,
                                   int room, const bool *is_fixed, lw_random *random)
{
    lw_template_range pool = assigner->pools[room];
    int old = assignment->of_room[room];
    double sums[LW_MAX_TEMPLATES];
    double total = 0;
    for (int index = pool.first; index < pool.end; index++) {
        total += weight_for(assigner, assignment, room, index);
        sums[index] = total;
    }

    for (int draw = 0; total > 0 && draw < DRAWS; draw++) {
        double roll = total * lw_random_unit(random);
        int index = pool.first;
        while (index < pool.end - 1 && sums[index] <= roll)
            index++;
        if (index == old)
            break;
        if (!lw_room_can_take(assigner, room, index) ||
            would_repeat(assigner, assignment, room, index))
            continue;
        const lw_room_template *template = template_at(assigner, index);
        if (assignment->uses[old] > template_at(assigner, old)->uses.min &&
            assignment->uses[index] < template->uses.max &&
            !keeps_too_many(assigner, assignment, room, template))
            return (lw_reassignment){room, index, LW_NO_ROOM};
        int partner = find_partner(assigner, assignment, room, index, is_fixed);
        if (partner != LW_NO_ROOM)
            return (lw_reassignment){room, index, partner};
    }
    return (lw_reassignment){room, old, LW_NO_ROOM};
}

void lw_assignment_change(const lw_assigner *assigner, lw_assignment *assignment,
                          lw_reassignment change)
{
    assert(lw_room_can_take(assigner, change.room, change.template));
    if (change.partner != LW_NO_ROOM)
        lw_assignment_give(assigner, assignment, change.partner, assignment->of_room[change.room]);
    lw_assignment_give(assigner, assignment, change.room, change.template);
}

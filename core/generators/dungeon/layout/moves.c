#include "core/generators/dungeon/layout/moves.h"

#include <math.h>
#include <string.h>

enum {
    /* What a place costs, besides its passages' flaws and its distance from the aim. */
    PER_CONFLICT = 1000,
    PER_CELL_OF_CONFLICT = 250,
    PER_CELL_OF_GROWTH = 16,
    OTHER_TEMPLATE = 100,

    PLACES_PER_ROUND = 12,
    EFFORT_PER_PLACE = 12,
    SHARED_WALL_PERCENT = 30, /* of links, where corridors are allowed too */
};

/* For each purpose: the rounds of places that are always tried, and those that may be while the
 * best place has a conflict. Only the first kind keep to the room's template. */
static const lw_bounds ROUNDS[] = {
    [LW_TO_PLACE] = {2, 8}, [LW_TO_REPAIR] = {1, 3}, [LW_TO_POLISH] = {3, 3}};

bool lw_mover_init(lw_mover *mover, const lw_assigner *assigner, lw_random *random, lw_arena *arena)
{
    const lw_dungeon_settings *settings = assigner->library->settings;
    size_t rooms = (size_t)assigner->graph->room_count;
    size_t links = (size_t)assigner->graph->link_count;
    *mover =
        (lw_mover){.assigner = assigner,
                   .graph = assigner->graph,
                   .random = random,
                   .frame = lw_dungeon_frame(settings),
                   .router = {.corridor = settings->corridor, .width = settings->passage_width}};
    mover->router.rooms = lw_arena_take(arena, rooms, sizeof(lw_pose *));
    mover->router.passages = lw_arena_take(arena, links, sizeof(lw_passage *));
    mover->overlap_weights = lw_arena_take(arena, rooms, rooms);
    mover->best.passages = lw_arena_take(arena, rooms, sizeof(lw_passage));
    mover->trial.passages = lw_arena_take(arena, rooms, sizeof(lw_passage));
    return mover->router.rooms && mover->router.passages && mover->overlap_weights &&
           mover->best.passages && mover->trial.passages &&
           lw_layout_init(&mover->layout, mover->graph, arena);
}

void lw_mover_load(lw_mover *mover, const lw_layout *layout)
{
    lw_layout_copy(&mover->layout, layout, mover->graph);
    for (int room = 0; room < mover->graph->room_count; room++) {
        mover->is_placed[room] = layout->poses[room].shape != NULL;
        mover->overlaps[room] = 0;
    }
}

void lw_mover_forget(lw_mover *mover)
{
    size_t rooms = (size_t)mover->graph->room_count;
    memset(mover->overlap_weights, 0, rooms * rooms);
    memset(mover->link_weights, 0, sizeof mover->link_weights);
}

static uint8_t *overlap_weight(const lw_mover *mover, int room, int other)
{
    return &mover->overlap_weights[lw_min(room, other) * mover->graph->room_count +
                                   lw_max(room, other)];
}

static void raise_weight(uint8_t *weight)
{
    *weight = (uint8_t)lw_min(*weight + 1, UINT8_MAX);
}

void lw_mover_lift(lw_mover *mover, int room)
{
    lw_pose *poses = mover->layout.poses;
    for (int other = 0; mover->overlaps[room] > 0; other++) {
        if (other != room && poses[other].shape && lw_poses_overlap(poses[room], poses[other])) {
            mover->overlaps[other]--;
            mover->overlaps[room]--;
        }
    }
    LW_ROOM_ARCS_EACH (arc, mover->graph, room)
        mover->layout.passages[arc->edge].bounds.width = 0;
    poses[room].shape = NULL;
    mover->is_placed[room] = false;
}

/* Puts the room in the best place, shuts the passages that it is in the way of, and raises the
 * weight of every conflict that it has. */
static void put(lw_mover *mover)
{
    const lw_trial *best = &mover->best;
    lw_layout *layout = &mover->layout;
    int room = mover->move.room;
    for (int i = 0; best->has_conflict && i < mover->router.room_count; i++) {
        int other = (int)(mover->router.rooms[i] - layout->poses);
        if (lw_poses_overlap(best->pose, layout->poses[other])) {
            mover->overlaps[other]++;
            mover->overlaps[room]++;
            raise_weight(overlap_weight(mover, room, other));
        }
    }
    for (int i = 0; best->has_conflict && i < mover->router.passage_count; i++) {
        int link = (int)(mover->router.passages[i] - layout->passages);
        if (lw_pose_blocks(best->pose, &layout->passages[link])) {
            layout->passages[link].bounds.width = 0;
            raise_weight(&mover->link_weights[link]);
        }
    }
    const lw_passage *passage = best->passages;
    LW_ROOM_ARCS_EACH (arc, mover->graph, room) {
        if (mover->is_placed[arc->to] && lw_passage_is_open(passage))
            layout->passages[arc->edge] = *passage;
        else if (mover->is_placed[arc->to])
            raise_weight(&mover->link_weights[arc->edge]);
        passage++;
    }
    lw_assignment_change(mover->assigner, &layout->assignment, best->change);
    layout->poses[room] = best->pose;
    mover->is_placed[room] = true;
}

static int longest_side(const lw_mover *mover, int room)
{
    lw_template_range pool = mover->assigner->pools[room];
    int longest = 0;
    for (int i = pool.first; i < pool.end; i++) {
        const lw_room_template *template = &mover->assigner->library->templates[i];
        longest = lw_max(longest, lw_max(template->grid.width, template->grid.height));
    }
    return longest;
}

/* Gives the router all that the room could meet, at `old` or beside a neighbour. */
static void survey(lw_mover *mover, lw_pose old)
{
    const lw_layout *layout = &mover->layout;
    lw_router *router = &mover->router;
    lw_rect reach = {0};
    mover->anchor_count = 0;
    LW_ROOM_ARCS_EACH (arc, mover->graph, mover->move.room) {
        if (mover->is_placed[arc->to]) {
            mover->anchors[mover->anchor_count++] = arc->to;
            reach = lw_rects_joined(reach, lw_pose_bounds(layout->poses[arc->to]));
        }
    }
    reach = lw_rect_grown(reach, router->corridor.max + longest_side(mover, mover->move.room) + 1);
    reach = old.shape ? lw_rects_joined(reach, lw_rect_grown(lw_pose_bounds(old), 1)) : reach;

    router->room_count = router->passage_count = 0;
    for (const lw_pose *pose = layout->poses; pose < layout->poses + mover->graph->room_count;
         pose++) {
        if (pose->shape && lw_rects_overlap(reach, lw_pose_bounds(*pose)))
            router->rooms[router->room_count++] = pose;
    }
    for (int link = 0; link < mover->graph->link_count; link++) {
        const lw_passage *passage = &layout->passages[link];
        if (lw_passage_is_open(passage) && lw_rects_overlap(reach, passage->bounds))
            router->passages[router->passage_count++] = passage;
    }
    mover->others = lw_layout_bounds(layout, mover->graph);
    router->effort += mover->graph->room_count + mover->graph->link_count;
}

static bool fits_frame(const lw_mover *mover, lw_rect bounds)
{
    return bounds.width <= mover->frame.x && bounds.height <= mover->frame.y;
}

/* Like a diagonal, but of a level that should be somewhat wider than it is high. */
static double extent_of(lw_rect bounds)
{
    return sqrt(1.5 * bounds.width * bounds.width + 2.5 * bounds.height * bounds.height);
}

static int cost_of_position(const lw_mover *mover, lw_pose pose, lw_rect bounds)
{
    lw_spot centre = lw_pose_centre(pose);
    double x = centre.x - mover->move.aim.x;
    double y = centre.y - mover->move.aim.y;
    return (int)(mover->move.pull * sqrt(x * x + y * y) +
                 PER_CELL_OF_GROWTH * (extent_of(bounds) - extent_of(mover->others)));
}

/* Returns whether the trial may still be the best. */
static bool add_conflict(lw_mover *mover, int weight, int cells)
{
    mover->trial.cost += (1 + weight) * (PER_CONFLICT + PER_CELL_OF_CONFLICT * lw_min(cells, 100));
    mover->trial.has_conflict = true;
    return mover->move.purpose != LW_TO_POLISH && mover->trial.cost < mover->best.cost;
}

static bool add_collisions(lw_mover *mover)
{
    const lw_layout *layout = &mover->layout;
    lw_router *router = &mover->router;
    lw_pose pose = mover->trial.pose;
    router->effort += router->room_count + router->passage_count;
    for (int i = 0; i < router->room_count; i++) {
        int depth = lw_poses_overlap(pose, *router->rooms[i]);
        int other = (int)(router->rooms[i] - layout->poses);
        if (depth > 0 &&
            !add_conflict(mover, *overlap_weight(mover, mover->move.room, other), depth))
            return false;
    }
    for (int i = 0; i < router->passage_count; i++) {
        if (lw_pose_blocks(pose, router->passages[i]) &&
            !add_conflict(mover, mover->link_weights[router->passages[i] - layout->passages], 0))
            return false;
    }
    return true;
}

/* Routes the link, unless the trial has a passage for it, and puts that in the way of the next. */
static bool add_passage(lw_mover *mover, const lw_graph_arc *arc, lw_passage *passage,
                        lw_rect *bounds)
{
    lw_trial *trial = &mover->trial;
    lw_router *router = &mover->router;
    if (!lw_passage_is_open(passage)) {
        const lw_pose *other = &mover->layout.poses[arc->to];
        int gap = mover->graph->links[arc->edge].to == arc->to
                      ? lw_passage_route(router, &trial->pose, other, passage)
                      : lw_passage_route(router, other, &trial->pose, passage);
        if (lw_passage_is_open(passage) &&
            !fits_frame(mover, lw_rects_joined(*bounds, lw_passage_walls(passage))))
            passage->bounds.width = 0;
        if (!lw_passage_is_open(passage))
            return add_conflict(mover, mover->link_weights[arc->edge], gap);
        router->passages[router->passage_count++] = passage;
    }
    *bounds = lw_rects_joined(*bounds, lw_passage_walls(passage));
    trial->cost += passage->flaws;
    return trial->cost < mover->best.cost;
}

/* Costs a place, and keeps it if it is the best. With `is_old`, the trial has the passages that the
 * room had there. */
static void try_place(lw_mover *mover, lw_pose pose, lw_reassignment change, bool is_old)
{
    lw_trial *trial = &mover->trial;
    lw_router *router = &mover->router;
    lw_rect bounds = lw_rects_joined(mover->others, lw_pose_bounds(pose));
    if (!fits_frame(mover, bounds))
        return;
    *trial = (lw_trial){.pose = pose, .change = change, .passages = trial->passages};
    trial->cost = cost_of_position(mover, pose, bounds);
    trial->cost +=
        change.template != mover->layout.assignment.of_room[change.room] ? OTHER_TEMPLATE : 0;
    if (trial->cost >= mover->best.cost || !add_collisions(mover))
        return;

    const lw_graph_arc *arcs = lw_graph_arcs(&mover->graph->adjacency, change.room);
    int degree = lw_room_degree(mover->graph, change.room);
    int passages_before = router->passage_count;
    bool is_best = true;
    for (int i = 0; i < degree; i++) {
        if (is_old && lw_passage_is_open(&trial->passages[i]))
            router->passages[router->passage_count++] = &trial->passages[i];
        else
            trial->passages[i].bounds.width = 0;
    }
    for (int i = 0; is_best && i < degree; i++)
        is_best = !mover->is_placed[arcs[i].to] ||
                  add_passage(mover, &arcs[i], &trial->passages[i], &bounds);
    router->passage_count = passages_before;
    if (is_best) {
        lw_trial beaten = mover->best;
        mover->best = *trial;
        *trial = beaten;
    }
}

static int draw_ideal_length(lw_mover *mover)
{
    lw_bounds corridor = mover->router.corridor;
    if (corridor.min == 0 && lw_random_percent(mover->random, SHARED_WALL_PERCENT))
        return 0;
    return lw_bounds_clamp(corridor, lw_random_between(mover->random, 1, 3));
}

static const lw_room_shape *draw_shape(lw_mover *mover, int index)
{
    const lw_room_template *template = &mover->assigner->library->templates[index];
    return &template->shapes[lw_random_below(mover->random, template->shape_count)];
}

bool lw_mover_move(lw_mover *mover, lw_move move)
{
    lw_layout *layout = &mover->layout;
    lw_pose old = layout->poses[move.room];
    lw_reassignment change = {move.room, layout->assignment.of_room[move.room], LW_NO_ROOM};
    lw_passage *old_passage = mover->trial.passages;
    LW_ROOM_ARCS_EACH (arc, mover->graph, move.room)
        *old_passage++ = layout->passages[arc->edge];
    lw_mover_lift(mover, move.room);
    mover->move = move;
    mover->router.ideal_length = draw_ideal_length(mover);
    mover->best.cost = INT_MAX;
    survey(mover, old);
    if (old.shape)
        try_place(mover, old, change, true);

    lw_bounds rounds = ROUNDS[move.purpose];
    for (int round = 0; round < rounds.max; round++) {
        if (round >= rounds.min && mover->best.cost < INT_MAX && !mover->best.has_conflict)
            break;
        if (round >= rounds.min)
            change = lw_assignment_draw(mover->assigner, &layout->assignment, move.room,
                                        mover->is_placed, mover->random);
        for (int i = 0; i < PLACES_PER_ROUND; i++) {
            lw_pose pose = {.shape = draw_shape(mover, change.template)};
            mover->router.effort += EFFORT_PER_PLACE;
            if (lw_mover_propose(mover, pose.shape, &pose.at))
                try_place(mover, pose, change, false);
        }
    }
    if (mover->best.cost < INT_MAX)
        put(mover);
    return mover->is_placed[move.room];
}

bool lw_mover_begin(lw_mover *mover, int room)
{
    lw_pose pose = {.shape = draw_shape(mover, mover->layout.assignment.of_room[room])};
    mover->router.effort += mover->graph->room_count + mover->graph->link_count;
    if (!fits_frame(mover, lw_pose_bounds(pose)))
        return false;
    mover->layout.poses[room] = pose;
    mover->is_placed[room] = true;
    return true;
}

int lw_mover_conflicts(lw_mover *mover, int rooms[LW_MAX_DUNGEON_ROOMS])
{
    const lw_room_graph *graph = mover->graph;
    bool lacks_passage[LW_MAX_DUNGEON_ROOMS] = {false};
    for (int link = 0; link < graph->link_count; link++) {
        lw_graph_edge ends = graph->links[link];
        if (!lw_passage_is_open(&mover->layout.passages[link]) && mover->is_placed[ends.from] &&
            mover->is_placed[ends.to])
            lacks_passage[ends.from] = lacks_passage[ends.to] = true;
    }
    int count = 0;
    for (int room = 0; room < graph->room_count; room++) {
        rooms[count] = room;
        count += lacks_passage[room] || mover->overlaps[room] > 0;
    }
    mover->router.effort += graph->room_count / 2;
    return count;
}

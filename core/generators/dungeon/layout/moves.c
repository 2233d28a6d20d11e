#include "core/generators/dungeon/layout/moves.h"

#include "core/generators/dungeon/layout/landings.h"
#include "core/generators/dungeon/layout/views.h"

#include <math.h>
#include <string.h>

/* What a place costs, besides its passages' flaws and its distance from the aim. A conflict costs
 * more than any flaws, so that looks decide only among places that are equally sound. */
enum {
    PER_CONFLICT = 1000,
    PER_CELL_OF_CONFLICT = 250,   /* so that a conflict which cannot end at least shrinks */
    MOST_CELLS_OF_CONFLICT = 100, /* beyond which one is as bad as another */
    PER_CELL_OF_GROWTH = 16,      /* of the layout's extent, which keeps it compact */
    OTHER_TEMPLATE = 100,         /* a room keeps the template that was drawn unless it gains */
    SPOILT_VIEW = 600,            /* more than a bend and poor doorways, and less than a conflict */
    STAIRS_PULL = 30,             /* for each cell from a room's centre to its stairs */
    OUT_OF_FRAME = INT_MAX,
};

/* The length that a move's corridors should have is drawn, so that a level has some of each. */
enum {
    SHARED_WALL_PERCENT = 30, /* that have none, where corridors are allowed too */
    LONGEST_IDEAL_CORRIDOR = 3,
};

/* A level should be somewhat wider than it is high, as screens are, so height counts for more. */
static const double WIDTH_WEIGHT = 1.5;
static const double HEIGHT_WEIGHT = 2.5;

/* For each purpose, the rounds of places that a move tries. The first `min` keep the room's
 * template. Up to `max` follow with drawn templates, while the best place has a conflict. A repair
 * gets few, since moving another room may do more. */
static const lw_bounds ROUNDS[] = {
    [LW_TO_PLACE] = {2, 8}, [LW_TO_REPAIR] = {1, 3}, [LW_TO_POLISH] = {3, 3}};

_Static_assert(LW_MAX_DUNGEON_ROOMS % 64 == 0, "the suspects fill whole words");

bool lw_mover_init(lw_mover *mover, const lw_assigner *assigner, lw_random *random, lw_arena *arena)
{
    const lw_dungeon_settings *settings = assigner->library->settings;
    size_t rooms = (size_t)assigner->graph->room_count;
    *mover =
        (lw_mover){.assigner = assigner,
                   .graph = assigner->graph,
                   .random = random,
                   .frame = lw_dungeon_frame(settings),
                   .router = {.corridor = settings->corridor, .width = settings->passage_width}};
    mover->router.proposed = lw_arena_take(arena, rooms, sizeof(lw_passage *));
    mover->overlap_weights = lw_arena_take(arena, rooms, rooms);
    mover->best.passages = lw_arena_take(arena, rooms, sizeof(lw_passage));
    mover->trial.passages = lw_arena_take(arena, rooms, sizeof(lw_passage));
    mover->anchors.items = lw_arena_take(arena, rooms, sizeof(lw_anchor));
    return mover->anchors.items && mover->router.proposed && mover->overlap_weights &&
           mover->best.passages && mover->trial.passages &&
           lw_layout_init(&mover->layout, mover->graph, arena) &&
           lw_join_cache_init(&mover->router.joins, settings->corridor, arena) &&
           lw_vicinity_init(&mover->router.vicinity, &mover->layout, mover->graph, arena);
}

void lw_mover_load(lw_mover *mover, const lw_layout *layout)
{
    lw_layout_copy(&mover->layout, layout, mover->graph);
    for (int room = 0; room < mover->graph->room_count; room++) {
        mover->is_placed[room] = layout->poses[room].shape != NULL;
        mover->overlaps[room] = 0;
        if (mover->is_placed[room])
            lw_vicinity_note_room(&mover->router.vicinity, room);
    }
    for (int link = 0; link < mover->graph->link_count; link++)
        lw_vicinity_note_passage(&mover->router.vicinity, link);
    mover->may_have_shrunk = true;
}

lw_rect lw_mover_bounds(lw_mover *mover)
{
    if (mover->may_have_shrunk)
        mover->bounds = lw_layout_bounds(&mover->layout, mover->graph);
    mover->may_have_shrunk = false;
    return mover->bounds;
}

void lw_mover_forget(lw_mover *mover)
{
    size_t rooms = (size_t)mover->graph->room_count;
    memset(mover->overlap_weights, 0, rooms * rooms);
    memset(mover->link_weights, 0, sizeof mover->link_weights);
}

static uint8_t *overlap_weight(lw_mover *mover, int room, int other)
{
    return &mover->overlap_weights[lw_min(room, other) * mover->graph->room_count +
                                   lw_max(room, other)];
}

static void raise_weight(uint8_t *weight)
{
    *weight = (uint8_t)lw_min(*weight + 1, UINT8_MAX);
}

/* A room with these bounds leaves the layout. */
static void note_removal(lw_mover *mover, lw_rect rect)
{
    lw_rect all = mover->bounds;
    mover->may_have_shrunk |= (rect.x == all.x) | (rect.x + rect.width == all.x + all.width) |
                              (rect.y == all.y) | (rect.y + rect.height == all.y + all.height);
}

static void suspect(lw_mover *mover, int room)
{
    mover->suspects[room / 64] |= UINT64_C(1) << room % 64;
}

static void suspect_ends(lw_mover *mover, int link)
{
    suspect(mover, mover->graph->links[link].from);
    suspect(mover, mover->graph->links[link].to);
}

void lw_mover_lift(lw_mover *mover, int room)
{
    lw_pose *poses = mover->layout.poses;
    for (int other = 0; mover->overlaps[room] > 0; other++) {
        assert(other < mover->graph->room_count);
        if (other != room && poses[other].shape && lw_poses_overlap(poses[room], poses[other])) {
            mover->overlaps[other]--;
            mover->overlaps[room]--;
        }
    }
    LW_ROOM_ARCS_EACH (arc, mover->graph, room)
        lw_passage_shut(&mover->layout.passages[arc->edge]);
    if (poses[room].shape)
        note_removal(mover, lw_pose_bounds(poses[room]));
    poses[room].shape = NULL;
    mover->is_placed[room] = false;
}

/* Notes the rooms that the best place overlaps, and shuts the passages that it is in the way of. */
static void note_collisions(lw_mover *mover)
{
    const lw_vicinity *vicinity = &mover->router.vicinity;
    lw_layout *layout = &mover->layout;
    lw_pose pose = mover->best.pose;
    int room = mover->move.room;
    lw_box_search search = lw_box_search_begin(vicinity->boxes, lw_pose_reach(pose));
    for (int box; lw_box_search_next(&search, &box);) {
        int number = vicinity->numbers[box];
        bool is_room = lw_vicinity_is_room(vicinity, box);
        if (is_room && lw_poses_overlap(pose, layout->poses[number])) {
            mover->overlaps[number]++;
            mover->overlaps[room]++;
            suspect(mover, number);
            suspect(mover, room);
            raise_weight(overlap_weight(mover, room, number));
        } else if (!is_room && lw_pose_blocks(pose, &layout->passages[number])) {
            lw_passage_shut(&layout->passages[number]);
            suspect_ends(mover, number);
            raise_weight(&mover->link_weights[number]);
        }
    }
}

static void set_pose(lw_mover *mover, int room, lw_pose pose)
{
    mover->layout.poses[room] = pose;
    mover->is_placed[room] = true;
    mover->bounds = lw_rects_joined(mover->bounds, lw_pose_bounds(pose));
    lw_vicinity_note_room(&mover->router.vicinity, room);
}

/* Puts the room in the best place, and raises the weight of every conflict that it has there. */
static void put(lw_mover *mover)
{
    const lw_trial *best = &mover->best;
    lw_layout *layout = &mover->layout;
    int room = mover->move.room;
    if (best->has_conflict)
        note_collisions(mover);
    for (int i = 0; i < mover->anchors.count; i++) {
        int link = mover->anchors.items[i].link;
        if (lw_passage_is_open(&best->passages[i])) {
            layout->passages[link] = best->passages[i];
            lw_vicinity_note_passage(&mover->router.vicinity, link);
        } else {
            suspect_ends(mover, link);
            raise_weight(&mover->link_weights[link]);
        }
    }
    lw_assignment_change(mover->assigner, &layout->assignment, best->change);
    set_pose(mover, room, best->pose);
}

/* A weighted diagonal. */
static double extent_of(lw_rect bounds)
{
    return sqrt(WIDTH_WEIGHT * bounds.width * bounds.width +
                HEIGHT_WEIGHT * bounds.height * bounds.height);
}

/* Lists the room's placed neighbours, and gives the trial the passages that it has to them. */
static void find_anchors(lw_mover *mover)
{
    lw_anchors *anchors = &mover->anchors;
    anchors->count = 0;
    LW_ROOM_ARCS_EACH (arc, mover->graph, mover->move.room) {
        if (mover->is_placed[arc->to]) {
            mover->trial.passages[anchors->count] = mover->layout.passages[arc->edge];
            anchors->items[anchors->count++] = lw_anchor_of(&mover->layout, arc, mover->move.aim);
        }
    }
}

/* Gives the router all that the room could meet, at `old`, beside a neighbour or on stairs. */
static void survey(lw_mover *mover, lw_pose old)
{
    lw_router *router = &mover->router;
    lw_rect reach = {0};
    for (int i = 0; i < mover->anchors.count; i++)
        reach = lw_rects_joined(reach, lw_pose_bounds(mover->anchors.items[i].pose));
    reach = lw_rect_grown(reach, router->corridor.max +
                                     mover->assigner->longest_sides[mover->move.room] + 1);
    if (old.shape)
        reach = lw_rects_joined(reach, lw_rect_grown(lw_pose_bounds(old), 1));
    const lw_spot *stairs = lw_stairs_in(mover->graph, mover->move.room);
    if (stairs)
        reach =
            lw_rects_joined(reach, lw_rect_grown((lw_rect){stairs->x, stairs->y, 1, 1},
                                                 mover->assigner->longest_sides[mover->move.room]));
    if (mover->assigner->library->has_ways_out)
        reach = lw_rect_grown(reach, LW_YARD_MARGIN);
    lw_vicinity_gather(&router->vicinity, reach);
    mover->extent = extent_of(lw_mover_bounds(mover));
    router->effort += mover->graph->room_count + mover->graph->link_count;
}

static bool fits_frame(const lw_mover *mover, lw_rect bounds)
{
    return bounds.width <= mover->frame.x && bounds.height <= mover->frame.y;
}

/* What a place costs before anything near it is looked at. */
static inline int cost_of_position(const lw_mover *mover, lw_pose pose)
{
    lw_rect bounds = lw_rects_joined(mover->bounds, lw_pose_bounds(pose));
    if (!fits_frame(mover, bounds))
        return OUT_OF_FRAME;
    lw_spot centre = lw_pose_centre(pose);
    double x = centre.x - mover->move.aim.x;
    double y = centre.y - mover->move.aim.y;
    return (int)(mover->move.pull * sqrt(x * x + y * y) +
                 PER_CELL_OF_GROWTH * (extent_of(bounds) - mover->extent));
}

static int cost_of_conflict(int weight, int cells)
{
    return (1 + weight) *
           (PER_CONFLICT + PER_CELL_OF_CONFLICT * lw_min(cells, MOST_CELLS_OF_CONFLICT));
}

/* Returns whether the trial may still be the best. */
static bool add_conflict(lw_mover *mover, int weight, int cells)
{
    mover->trial.cost += cost_of_conflict(weight, cells);
    mover->trial.has_conflict = true;
    return mover->move.purpose != LW_TO_POLISH && mover->trial.cost < mover->best.cost;
}

static bool add_collisions(lw_mover *mover)
{
    const lw_vicinity *vicinity = &mover->router.vicinity;
    lw_pose pose = mover->trial.pose;
    mover->router.effort += vicinity->boxes.count;
    lw_box_search search = lw_box_search_begin(vicinity->boxes, lw_pose_reach(pose));
    for (int box; lw_box_search_next(&search, &box);) {
        int number = vicinity->numbers[box];
        if (lw_vicinity_is_room(vicinity, box)) {
            int depth = lw_poses_overlap(pose, mover->layout.poses[number]);
            if (depth > 0 &&
                !add_conflict(mover, *overlap_weight(mover, mover->move.room, number), depth))
                return false;
        } else if (lw_pose_blocks(pose, &mover->layout.passages[number]) &&
                   !add_conflict(mover, mover->link_weights[number], 0)) {
            return false;
        }
    }
    return true;
}

/* The gap is measured only where the trial could be the best with none. */
static bool add_missing_passage(lw_mover *mover, const lw_anchor *anchor)
{
    int weight = mover->link_weights[anchor->link];
    if (mover->move.purpose == LW_TO_POLISH ||
        mover->trial.cost + cost_of_conflict(weight, 0) >= mover->best.cost)
        return false;
    return add_conflict(mover, weight,
                        lw_doors_gap(&mover->router, anchor->pose, mover->trial.pose));
}

/* Routes the link to an anchor, and puts its passage in the way of the next. With `is_old`, a
 * passage that the trial has stays. */
static bool add_passage(lw_mover *mover, int index, bool is_old)
{
    lw_trial *trial = &mover->trial;
    lw_router *router = &mover->router;
    lw_passage *passage = &trial->passages[index];
    if (!is_old || !lw_passage_is_open(passage)) {
        const lw_anchor *anchor = &mover->anchors.items[index];
        const lw_pose *other = &mover->layout.poses[anchor->room];
        bool leads_away = mover->graph->links[anchor->link].to == anchor->room;
        lw_passage_route(router, leads_away ? &trial->pose : other,
                         leads_away ? other : &trial->pose, passage);
        if (!lw_passage_is_open(passage))
            return add_missing_passage(mover, anchor);
        router->proposed[router->proposed_count++] = passage;
    }
    trial->cost += passage->flaws;
    return trial->cost < mover->best.cost;
}

/* Returns whether the trial may still be the best. */
static bool add_spoilt_view(lw_mover *mover)
{
    lw_trial *trial = &mover->trial;
    mover->router.effort += mover->graph->room_count + mover->graph->link_count;
    if (lw_place_spoils_view(&mover->layout, mover->graph, trial->pose, trial->passages,
                             mover->anchors.count))
        trial->cost += SPOILT_VIEW;
    return trial->cost < mover->best.cost;
}

/* Adds the rest of what a place costs to `cost`, and keeps it if it is the best. With `is_old`, the
 * trial has the passages that the room had there. */
static void try_place(lw_mover *mover, lw_pose pose, int cost, bool is_old)
{
    lw_trial *trial = &mover->trial;
    lw_router *router = &mover->router;
    trial->pose = pose;
    trial->cost = cost;
    trial->has_conflict = false;
    if (!add_collisions(mover))
        return;

    router->proposed_count = 0;
    for (int i = 0; is_old && i < mover->anchors.count; i++) {
        if (lw_passage_is_open(&trial->passages[i]))
            router->proposed[router->proposed_count++] = &trial->passages[i];
    }
    for (int i = 0; i < mover->anchors.count; i++) {
        if (!add_passage(mover, i, is_old))
            return;
    }
    if (mover->assigner->library->has_ways_out && !add_spoilt_view(mover))
        return;
    lw_passage *spare = mover->best.passages;
    mover->best = *trial;
    trial->passages = spare;
}

static int draw_ideal_length(lw_mover *mover)
{
    lw_bounds corridor = mover->router.corridor;
    if (corridor.min == 0 && lw_random_percent(mover->random, SHARED_WALL_PERCENT))
        return 0;
    return lw_bounds_clamp(corridor, lw_random_between(mover->random, 1, LONGEST_IDEAL_CORRIDOR));
}

static const lw_room_template *template_at(const lw_mover *mover, int index)
{
    return &mover->assigner->library->templates[index];
}

/* Each step is taken for all of the places before the next, which lets the CPU overlap them. */
static void try_round(lw_mover *mover, lw_reassignment change)
{
    lw_pose places[LW_PLACES_PER_ROUND];
    int costs[LW_PLACES_PER_ROUND];
    int count = lw_places_propose(&mover->router, mover->anchors,
                                  template_at(mover, change.template), mover->random, places);
    if (mover->graph->has_stairs)
        count =
            lw_places_fit_tower(mover->assigner, change.room, places, count, &mover->router.effort);
    for (int i = 0; i < count; i++)
        costs[i] = cost_of_position(mover, places[i]);
    bool keeps_template = change.template == mover->layout.assignment.of_room[change.room];
    int surcharge = keeps_template ? 0 : OTHER_TEMPLATE;
    mover->trial.change = change;
    for (int i = 0; i < count; i++) {
        if (costs[i] < mover->best.cost - surcharge)
            try_place(mover, places[i], costs[i] + surcharge, false);
    }
}

static void try_old_place(lw_mover *mover, lw_pose old, lw_reassignment change)
{
    int cost = cost_of_position(mover, old);
    mover->trial.change = change;
    if (cost != OUT_OF_FRAME)
        try_place(mover, old, cost, true);
}

bool lw_mover_move(lw_mover *mover, lw_move move)
{
    lw_layout *layout = &mover->layout;
    lw_pose old = layout->poses[move.room];
    lw_reassignment change = {move.room, layout->assignment.of_room[move.room], LW_NO_ROOM};
    const lw_spot *stairs = lw_stairs_in(mover->graph, move.room);
    mover->move = stairs ? (lw_move){move.room, move.purpose, *stairs, STAIRS_PULL} : move;
    find_anchors(mover);
    lw_mover_lift(mover, move.room);
    mover->router.ideal_length = draw_ideal_length(mover);
    mover->best.cost = INT_MAX;
    survey(mover, old);
    if (old.shape)
        try_old_place(mover, old, change);

    lw_bounds rounds = ROUNDS[move.purpose];
    for (int round = 0; round < rounds.max; round++) {
        if (round >= rounds.min && mover->best.cost < INT_MAX && !mover->best.has_conflict)
            break;
        if (round >= rounds.min)
            change = lw_assignment_draw(mover->assigner, &layout->assignment, move.room,
                                        mover->is_placed, mover->random);
        try_round(mover, change);
    }
    if (mover->best.cost < INT_MAX)
        put(mover);
    return mover->is_placed[move.room];
}

bool lw_mover_begin(lw_mover *mover, int room)
{
    assert(!mover->is_placed[room]);
    const lw_room_template *template = template_at(mover, mover->layout.assignment.of_room[room]);
    lw_pose pose = {.shape = lw_shape_draw(template, mover->random)};
    mover->router.effort += mover->graph->room_count + mover->graph->link_count;
    const lw_spot *stairs = lw_stairs_in(mover->graph, room);
    if (stairs) {
        lw_spot centre = lw_pose_centre(pose);
        pose.at = (lw_spot){stairs->x - centre.x, stairs->y - centre.y};
        if (lw_places_fit_tower(mover->assigner, room, &pose, 1, &mover->router.effort) == 0)
            return false;
    }
    if (!fits_frame(mover, lw_pose_bounds(pose)))
        return false;
    set_pose(mover, room, pose);
    return true;
}

static bool is_in_conflict(const lw_mover *mover, int room)
{
    bool lacks_passage = false;
    LW_ROOM_ARCS_EACH (arc, mover->graph, room)
        lacks_passage |=
            mover->is_placed[arc->to] & !lw_passage_is_open(&mover->layout.passages[arc->edge]);
    return mover->is_placed[room] && (lacks_passage || mover->overlaps[room] > 0);
}

int lw_mover_conflicts(lw_mover *mover, int rooms[LW_MAX_DUNGEON_ROOMS])
{
    int count = 0;
    for (int word = 0; word * 64 < mover->graph->room_count; word++) {
        for (uint64_t left = mover->suspects[word]; left; left &= left - 1) {
            int room = word * 64 + __builtin_ctzll(left);
            if (is_in_conflict(mover, room))
                rooms[count++] = room;
            else
                mover->suspects[word] ^= left & -left;
        }
    }
    mover->router.effort += mover->graph->room_count / 2;
    return count;
}

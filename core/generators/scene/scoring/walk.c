#include "core/generators/scene/scoring/walk.h"

#include <string.h>

bool lw_walker_init(lw_walker *walker, const lw_board *board, lw_vector_path path, lw_arena *arena)
{
    *walker = (lw_walker){.board = board,
                          .kernel = LW_KERNEL_FOR(LW_SCENE_KERNEL, path),
                          .board_kernel = LW_KERNEL_FOR(LW_BOARD_KERNEL, path)};
    if (!lw_planes_init(&walker->planes, board, arena))
        return false;
    uint64_t **planes[] = {
        &walker->open,           &walker->frontier,      &walker->spare,
        &walker->goal,           &walker->unseen,        &walker->phase,
        &walker->legs[0].unseen, &walker->legs[0].phase, &walker->legs[1].unseen,
        &walker->legs[1].phase,
    };
    for (int i = 0; i < LW_COUNT(planes); i++) {
        *planes[i] = lw_plane_take(board, arena);
        if (!*planes[i])
            return false;
    }
    for (int colour = 0; colour < 2 && !board->compact; colour++) {
        lw_folded_planes *folded = &walker->folded;
        folded->frontier[colour] = lw_plane_take(board, arena);
        folded->unseen[colour] = lw_plane_take(board, arena);
        folded->phase[colour] = lw_plane_take(board, arena);
        if (!folded->frontier[colour] || !folded->unseen[colour] || !folded->phase[colour])
            return false;
    }
    return true;
}

static int plane_words(const lw_board *board)
{
    return board->blocks * LW_BLOCK_WORDS;
}

static void clear(const lw_board *board, uint64_t *plane)
{
    memset(plane, 0, (size_t)plane_words(board) * sizeof *plane);
}

static lw_plane_flood flood_of(const lw_walker *walker, uint64_t *unseen, uint64_t *phase)
{
    return (lw_plane_flood){.unseen = unseen,
                            .phase = phase,
                            .frontier = walker->frontier,
                            .spare = walker->spare,
                            .goal = walker->goal,
                            .most_steps = INT_MAX};
}

static void flood_compact_leg(lw_walker *walker, lw_plane_flood *leg, lw_spot from, lw_spot target)
{
    const lw_board *board = walker->board;
    memset(walker->frontier, 0, LW_BLOCK_CELLS / 8);
    memset(walker->goal, 0, LW_BLOCK_CELLS / 8);
    lw_plane_add(walker->frontier, lw_cell(board, from));
    for (int direction = 0; direction < LW_DIRECTIONS; direction++) {
        lw_spot beside = lw_step(target, direction);
        if (lw_on_board(board, beside))
            lw_plane_add(walker->goal, lw_cell(board, beside));
    }
    walker->kernel->flood(board, leg);
}

/* The goal is the target's neighbours, since the exit itself is never entered. Returns the steps to
 * the target, or -1. */
static int walk_leg(lw_walker *walker, lw_spot from, lw_spot target, bool floods_all)
{
    const lw_board *board = walker->board;
    lw_plane_flood *leg = &walker->legs[walker->leg_count++];
    *leg = flood_of(walker, leg->unseen, leg->phase);
    leg->stops_at_goal = !floods_all;
    memcpy(leg->unseen, walker->open, (size_t)plane_words(board) * sizeof *leg->unseen);
    if (board->compact)
        flood_compact_leg(walker, leg, from, target);
    else
        walker->kernel->flood_from(board, leg, from, target, &walker->folded);
    return leg->goal_steps < 0 ? -1 : leg->goal_steps + 1;
}

/* Lets the first leg's flood, which kept off the hazards, go on over them. */
static int count_sealed_past_hazards(lw_walker *walker)
{
    const lw_board *board = walker->board;
    const uint64_t *unreached = walker->legs[0].unseen;
    for (int word = 0; word < plane_words(board); word++) {
        walker->frontier[word] = walker->open[word] & ~unreached[word];
        walker->unseen[word] = unreached[word] | walker->planes.hazard[word];
    }
    lw_plane_flood flood = flood_of(walker, walker->unseen, walker->phase);
    walker->kernel->flood(board, &flood);
    return walker->board_kernel->overlap(board, walker->unseen, board->inside);
}

lw_walk lw_walk_scene(lw_walker *walker, const lw_genome *genome, lw_walk_rules rules)
{
    const lw_board *board = walker->board;
    lw_spot exit = lw_marker_spot(genome, LW_EXIT_MARKER);
    uint64_t barring_hazards = rules.avoids_hazards ? ~UINT64_C(0) : 0;
    for (int word = 0; word < plane_words(board); word++) {
        uint64_t barred =
            walker->planes.wall[word] | (walker->planes.hazard[word] & barring_hazards);
        walker->open[word] = board->inside[word] & ~barred;
    }
    lw_plane_remove(walker->open, lw_cell(board, exit));

    walker->leg_count = 0;
    bool floods_all = rules.avoids_hazards || rules.counts_sealed;
    lw_spot first_stop = genome->has_key ? lw_marker_spot(genome, LW_KEY_MARKER) : exit;
    lw_walk walk = {.steps = walk_leg(walker, lw_marker_spot(genome, LW_PLAYER_MARKER), first_stop,
                                      floods_all)};
    if (genome->has_key && walk.steps >= 0) {
        int onward = walk_leg(walker, first_stop, exit, false);
        walk.steps = onward < 0 ? -1 : walk.steps + onward;
    }
    if (!floods_all)
        return walk;

    int unreached = walker->board_kernel->overlap(board, walker->legs[0].unseen, board->inside);
    if (rules.avoids_hazards)
        walk.cut_off = unreached;
    if (rules.counts_sealed)
        walk.sealed = rules.avoids_hazards ? count_sealed_past_hazards(walker) : unreached;
    return walk;
}

/* A reached cell's reached neighbours are one step nearer or one step further, and bit 1 of their
 * distances tells which. So the reached cells are sorted by that bit. */
static void sort_by_phase(lw_walker *walker, const lw_plane_flood *leg, uint64_t *const by_phase[2])
{
    for (int word = 0; word < plane_words(walker->board); word++) {
        by_phase[0][word] = walker->open[word] & ~leg->unseen[word] & ~leg->phase[word];
        by_phase[1][word] = leg->phase[word];
    }
}

/* Adds a leg to the frontier plane and to `route`, all but its target. */
static void trace_leg(lw_walker *walker, const lw_plane_flood *leg, lw_spot *route)
{
    lw_spot spot = lw_spot_of(walker->board, leg->goal_cell);
    int heading = 0;
    uint64_t *const by_phase[] = {walker->unseen, walker->phase};
    sort_by_phase(walker, leg, by_phase);
    const lw_board board = *walker->board;
    for (int distance = leg->goal_steps;; distance--) {
        lw_plane_add(walker->frontier, lw_cell(&board, spot));
        if (route)
            route[distance] = spot;
        if (distance == 0)
            return;
        const uint64_t *nearer = by_phase[(distance - 1) >> 1 & 1];
        while (!lw_on_board(&board, lw_step(spot, heading)) ||
               !lw_plane_has(nearer, lw_cell(&board, lw_step(spot, heading))))
            heading = lw_turn_right(heading);
        spot = lw_step(spot, heading);
    }
}

void lw_walk_trace(lw_walker *walker, lw_genome *genome, lw_spot *route)
{
    const lw_board *board = walker->board;
    lw_spot exit = lw_marker_spot(genome, LW_EXIT_MARKER);
    clear(board, walker->frontier);
    int steps = 0;
    for (int i = 0; i < walker->leg_count; i++) {
        trace_leg(walker, &walker->legs[i], route ? route + steps : NULL);
        steps += walker->legs[i].goal_steps + 1;
    }
    if (route)
        route[steps] = exit;

    for (int word = 0; word < plane_words(board); word++)
        walker->unseen[word] = walker->open[word] | walker->planes.hazard[word];
    lw_plane_flood flood = flood_of(walker, walker->unseen, walker->phase);
    flood.most_steps = LW_NEAR_STEPS;
    walker->kernel->flood(board, &flood);

    uint64_t *near = lw_genome_near(board, genome);
    for (int word = 0; word < plane_words(board); word++)
        near[word] = (walker->open[word] | walker->planes.hazard[word]) & ~walker->unseen[word];
}

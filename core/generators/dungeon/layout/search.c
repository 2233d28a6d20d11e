#include "core/generators/dungeon/layout/search.h"

#include "core/generators/dungeon/layout/aims.h"
#include "core/generators/dungeon/rooms/colouring.h"

#include <assert.h>

enum {
    /* The moves that may go to repairing a chain, at first. An ear has a loop to close. */
    ROOM_PATIENCE = 12,
    EAR_PATIENCE = 60,

    /* Each setback is a unit of trouble, and trouble adds to the patience. */
    TROUBLE_TO_DOUBLE_PATIENCE = 4,
    TROUBLE_PER_RESTART = 4,
    TROUBLE_BEFORE_BENDS = 12, /* a level looks better without them */
    MOST_TROUBLE = 40,         /* beyond which beginning again does more than repairs would */
    MOST_DOUBLINGS = 16,       /* of the chains taken back; by then that is all of them */

    /* What each cell between a room and its aim costs. An ear must keep to its arc if it is to
     * close, and a room that has a place should be free to leave it. */
    ROOM_PULL = 6,
    EAR_PULL = 12,
    REPAIR_PULL = 2,
    POLISH_PULL = 2,
};

bool lw_layout_search_init(lw_layout_search *search, const lw_assigner *assigner, lw_random random,
                           lw_arena *arena)
{
    search->random = random;
    return lw_chains_init(&search->chains, assigner->graph, arena) &&
           lw_mover_init(&search->mover, assigner, &search->random, arena) &&
           lw_layout_init(&search->settled, assigner->graph, arena);
}

static void redraw_template(lw_layout_search *search, int room)
{
    lw_mover *mover = &search->mover;
    lw_assignment *assignment = &mover->layout.assignment;
    lw_assignment_change(
        mover->assigner, assignment,
        lw_assignment_draw(mover->assigner, assignment, room, mover->is_placed, &search->random));
}

/* Lifts this chain and all after it. Earlier rooms stay where repairs have since moved them. */
static void take_back(lw_layout_search *search, int chain)
{
    lw_mover *mover = &search->mover;
    const lw_chains *chains = &search->chains;
    int first = chains->chains[chain].first;
    const lw_chain *last = &chains->chains[chain == 0 ? chains->count - 1 : search->chain];
    int end = last->first + last->count;
    lw_mover_load(mover, &search->settled);
    for (int i = first; i < end; i++)
        lw_mover_lift(mover, chains->order[i]);
    for (int i = first; i < end; i++)
        redraw_template(search, chains->order[i]);
    lw_layout_copy(&search->settled, &mover->layout, mover->graph);
    search->chain = chain;
    search->placed = search->repairs = 0;
    lw_mover_forget(mover);
}

static void start_afresh(lw_layout_search *search)
{
    lw_chains_plan(&search->chains, &search->random);
    search->furthest = search->setbacks = 0;
    if (search->mover.assigner->linked_rooms_differ)
        lw_colouring_shuffle(search->mover.assigner, &search->settled.assignment, &search->random);
    take_back(search, 0);
}

void lw_layout_search_begin(lw_layout_search *search, const lw_assignment *assignment)
{
    search->settled.assignment = *assignment;
    search->restarts = 0;
    start_afresh(search);
}

static void give_up_chain(lw_layout_search *search)
{
    /* At the first setback only this chain is taken back; then 1, 2, 4 and more before it too. */
    int back = (1 << lw_min(search->setbacks++, MOST_DOUBLINGS)) / 2;
    search->failures[search->chains.chains[search->chain].link] += search->chain > 0;
    if (back < search->chain) {
        take_back(search, search->chain - back);
    } else {
        search->restarts++;
        start_afresh(search);
    }
}

static void settle_chain(lw_layout_search *search, bool had_conflicts)
{
    lw_layout_copy(&search->settled, &search->mover.layout, search->mover.graph);
    if (had_conflicts)
        lw_mover_forget(&search->mover);
    search->placed = search->repairs = 0;
    search->has_joined_stairs |= search->chains.chains[search->chain].ends_on_stairs;
    if (++search->chain > search->furthest) {
        search->furthest = search->chain;
        search->setbacks = 0;
    }
}

static bool place_next(lw_layout_search *search, const lw_chain *chain)
{
    lw_mover *mover = &search->mover;
    int room = search->chains.order[chain->first + search->placed];
    if (chain->from == LW_NO_ROOM)
        return lw_mover_begin(mover, room);
    if (search->placed == 0) {
        lw_aim_def aim = {.layout = &mover->layout,
                          .chains = &search->chains,
                          .frame = mover->frame,
                          .fixed_size = lw_dungeon_fixed_size(mover->assigner->library->settings),
                          .pitch = mover->assigner->usual_side - 1 +
                                   lw_doorways_apart(lw_bounds_clamp(mover->router.corridor, 1)),
                          .caution = search->setbacks};
        lw_chain_aim(&aim, chain, &search->random, search->aims);
    }
    return lw_mover_move(mover, (lw_move){room, LW_TO_PLACE, search->aims[search->placed],
                                          lw_chain_is_tied(chain) ? EAR_PULL : ROOM_PULL});
}

void lw_layout_search_advance(lw_layout_search *search)
{
    lw_mover *mover = &search->mover;
    assert(search->chain < search->chains.count);
    const lw_chain *chain = &search->chains.chains[search->chain];
    int trouble = lw_min(search->setbacks + TROUBLE_PER_RESTART * search->restarts, MOST_TROUBLE);
    mover->router.may_bend =
        trouble >= TROUBLE_BEFORE_BENDS && mover->router.corridor.max >= mover->router.width;
    if (search->placed < chain->count) {
        if (place_next(search, chain))
            search->placed++;
        else
            give_up_chain(search);
        return;
    }
    int rooms[LW_MAX_DUNGEON_ROOMS];
    int count = lw_mover_conflicts(mover, rooms);
    int patience = lw_chain_is_tied(chain) ? EAR_PATIENCE : ROOM_PATIENCE;
    patience += patience * trouble / TROUBLE_TO_DOUBLE_PATIENCE;
    if (count == 0) {
        settle_chain(search, search->repairs > 0);
    } else if (search->repairs++ < patience) {
        int room = rooms[lw_random_below(&search->random, count)];
        lw_mover_move(mover, (lw_move){room, LW_TO_REPAIR,
                                       lw_pose_centre(mover->layout.poses[room]), REPAIR_PULL});
    } else {
        give_up_chain(search);
    }
}

void lw_layout_search_resume(lw_layout_search *search, const lw_layout *layout)
{
    lw_mover_load(&search->mover, layout);
    search->mover.router.may_bend = false;
}

void lw_layout_search_polish(lw_layout_search *search, int room)
{
    lw_mover *mover = &search->mover;
    lw_rect bounds = lw_mover_bounds(mover);
    lw_spot middle = {bounds.x + bounds.width / 2, bounds.y + bounds.height / 2};
    lw_mover_move(mover, (lw_move){room, LW_TO_POLISH, middle, POLISH_PULL});
}

int lw_layout_search_hardest_link(const lw_layout_search *search)
{
    int hardest = 0;
    for (int link = 0; link < search->mover.graph->link_count; link++)
        hardest = search->failures[link] > search->failures[hardest] ? link : hardest;
    return hardest;
}

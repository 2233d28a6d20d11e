/* Zones, by weighted wave function collapse on the graph of cells (the thesis's equations 7 and 8).
 *
 * Every cell is a battle zone until it is collapsed. One that has no other option is left open,
 * since a choke or an alternative route beside it may yet make it a gallery. */
#include "core/generators/arena/layout/layout.h"

enum {
    NEVER = -1
};

/* The thesis's table 6: what a neighbour (the row) says to choke, sniper, gallery, alternative and
 * battle. The fortress, the end and blocked cells lend no weight to any. */
static const int ADJACENCY[LW_ZONES][LW_QUOTA_ZONES + 1] = {
    [LW_ZONE_CHOKE] = {1, 0, 1, NEVER, 1}, [LW_ZONE_SNIPER] = {1, 1, 0, 1, 1},
    [LW_ZONE_GALLERY] = {1, 1, 1, 0, 1},   [LW_ZONE_ALTERNATIVE] = {NEVER, 0, 0, 1, 1},
    [LW_ZONE_BATTLE] = {1, 1, 1, 1, 1},    [LW_ZONE_START] = {NEVER, NEVER, NEVER, NEVER, NEVER},
};

static const double SNIPERS_FROM = 0.7;
static const double CHOKES_FROM = 0.35;
static const double CHOKES_TO = 0.65;
static const double ALTERNATIVES_FROM = 0.6;
static const double ALTERNATIVES_SPAN = 0.7; /* of the way, around its middle */

/* Battle has no quota and no place. It weighs this, at most, so a zone thins out as it fills. */
static const double BATTLE_WEIGHT = 0.12;

/* A choke beside the path widens the way, so it takes a nearly empty quota to place one. */
static const double WIDE_CHOKE_WEIGHT = 0.08;

/* Posts that run together are a plateau with no edge to shoot from, and a route becomes a field. */
enum {
    MOST_LIKE_NEIGHBOURS = 2
};

/* Where a cell that can still be collapsed lies, the most urgent last. */
enum {
    SETTLED, /* it is collapsed, or has no option but battle */
    BETWEEN,
    OUTER_BAND,
    MAIN_PATH,
};

typedef struct wave {
    lw_shooter_layout *layout;
    lw_random *random;
    int placed[LW_QUOTA_ZONES];
    bool wall_on_left;     /* the side of the chokes that is walled; galleries may take the other */
    double wall_swaps;     /* the progress at which it changes sides */
    lw_urgency *urgencies; /* for each cell */
    int *touched;          /* for each cell, when a neighbour last became a choke or a route */
    int clock;
} wave;

static int count_beside(const lw_shooter_layout *layout, int cell, lw_shooter_zone zone)
{
    const lw_voronoi_cell *shape = &layout->ground->cells[cell]->shape;
    int count = 0;
    for (int edge = 0; edge < shape->count; edge++)
        count += shape->across[edge] >= 0 && layout->roles[shape->across[edge]].zone == zone;
    return count;
}

static bool borders_path(const lw_shooter_layout *layout, int cell)
{
    const lw_voronoi_cell *shape = &layout->ground->cells[cell]->shape;
    for (int edge = 0; edge < shape->count; edge++) {
        if (shape->across[edge] >= 0 && layout->roles[shape->across[edge]].on_path)
            return true;
    }
    return false;
}

static double place_weight(const lw_shooter_layout *layout, int cell, lw_shooter_zone zone)
{
    const lw_cell_role *role = &layout->roles[cell];
    bool midway = role->progress >= CHOKES_FROM && role->progress <= CHOKES_TO;
    if (zone == LW_ZONE_CHOKE) {
        if (!midway)
            return 0;
        return role->on_path ? 1 : WIDE_CHOKE_WEIGHT * borders_path(layout, cell);
    }
    if (role->on_path)
        return 0;
    if (zone == LW_ZONE_SNIPER)
        return role->progress >= SNIPERS_FROM &&
               count_beside(layout, cell, zone) < MOST_LIKE_NEIGHBOURS;
    if (zone == LW_ZONE_ALTERNATIVE)
        return role->outerness >= ALTERNATIVES_FROM &&
               fabs(role->progress - 0.5) < ALTERNATIVES_SPAN / 2 &&
               count_beside(layout, cell, zone) < MOST_LIKE_NEIGHBOURS;

    /* With nothing else to stand beside, galleries line the middle of the main path. */
    const int *quotas = layout->ground->demands.quotas;
    if (quotas[LW_ZONE_CHOKE] == 0 && quotas[LW_ZONE_ALTERNATIVE] == 0)
        return midway && borders_path(layout, cell);
    if (count_beside(layout, cell, LW_ZONE_CHOKE) > 0)
        return 1;
    return role->outerness < ALTERNATIVES_FROM &&
           count_beside(layout, cell, LW_ZONE_ALTERNATIVE) > 0;
}

/* The mean of what the neighbours say, times the bonus for lying in line with a like one. */
static double neighbour_weight(const lw_shooter_layout *layout, int cell, lw_shooter_zone zone)
{
    const lw_region *region = layout->ground->cells[cell];
    int total = 0;
    int neighbours = 0;
    double in_line = 0;
    for (int edge = 0; edge < region->shape.count; edge++) {
        int next = region->shape.across[edge];
        if (next < 0)
            continue;
        lw_shooter_zone beside = layout->roles[next].zone;
        if (ADJACENCY[beside][zone] == NEVER)
            return 0;
        total += ADJACENCY[beside][zone];
        neighbours++;
        if (beside == zone && zone != LW_ZONE_BATTLE) {
            lw_point toward = lw_toward(region->centre, layout->ground->cells[next]->centre);
            in_line = lw_greater(in_line, fabs(lw_dot(toward, layout->roles[cell].path_heading)));
        }
    }
    return (1 + in_line) * total / lw_max(neighbours, 1);
}

static double weight(const wave *state, int cell, lw_shooter_zone zone)
{
    int quota = state->layout->ground->demands.quotas[zone];
    double place = state->placed[zone] < quota ? place_weight(state->layout, cell, zone) : 0;
    if (place == 0)
        return 0;
    return neighbour_weight(state->layout, cell, zone) * place * (quota - state->placed[zone]) /
           quota;
}

static int count_options(const wave *state, int cell)
{
    int count = 0;
    for (int zone = 0; zone < LW_QUOTA_ZONES; zone++)
        count += weight(state, cell, (lw_shooter_zone)zone) > 0;
    return count;
}

/* The most urgent cell is collapsed next. The main path goes first and the outer band second, since
 * the rest is arranged around them. In that band a route that is under way goes on, so that it is
 * of one piece. Otherwise the fewest options go first, and of those the last to be touched. */
static lw_urgency urgency(const wave *state, int cell)
{
    const lw_cell_role *role = &state->layout->roles[cell];
    int options = role->zone == LW_ZONE_BATTLE ? count_options(state, cell) : 0;
    if (options == 0)
        return (lw_urgency){.region = SETTLED};
    if (role->outerness >= ALTERNATIVES_FROM)
        return (lw_urgency){OUTER_BAND, state->touched[cell], -options};
    return (lw_urgency){role->on_path ? MAIN_PATH : BETWEEN, -options, state->touched[cell]};
}

static bool is_more_urgent(const lw_urgency *a, const lw_urgency *b)
{
    if (a->region != b->region)
        return a->region > b->region;
    return a->first != b->first ? a->first > b->first : a->second > b->second;
}

static lw_shooter_zone heaviest_zone(const wave *state, int cell)
{
    lw_shooter_zone best = LW_ZONE_BATTLE;
    double most =
        neighbour_weight(state->layout, cell, best) * BATTLE_WEIGHT * lw_random_unit(state->random);
    for (int zone = 0; zone < LW_QUOTA_ZONES; zone++) {
        double each = weight(state, cell, (lw_shooter_zone)zone);
        if (each > most) {
            best = (lw_shooter_zone)zone;
            most = each;
        }
    }
    return best;
}

static bool may_block(const lw_cell_role *role)
{
    return role->zone == LW_ZONE_BATTLE && !role->on_path;
}

/* Collapses a cell, and adds to `open` the neighbours that gain their first option by it. */
static void collapse(wave *state, int cell, int *open, int *open_count)
{
    lw_cell_role *roles = state->layout->roles;
    lw_shooter_zone zone =
        roles[cell].zone == LW_ZONE_BATTLE ? heaviest_zone(state, cell) : LW_ZONE_BATTLE;
    if (zone == LW_ZONE_BATTLE)
        return;
    roles[cell].zone = zone;
    state->placed[zone]++;
    state->clock++;

    const lw_voronoi_cell *shape = &state->layout->ground->cells[cell]->shape;
    for (int edge = 0; edge < shape->count; edge++) {
        int next = shape->across[edge];
        if (next < 0 || roles[next].zone != LW_ZONE_BATTLE)
            continue;
        if (zone == LW_ZONE_CHOKE && may_block(&roles[next]) &&
            roles[next].on_left ==
                (state->wall_on_left == (roles[cell].progress < state->wall_swaps))) {
            roles[next].zone = LW_ZONE_BLOCKED;
            continue;
        }
        if (zone == LW_ZONE_CHOKE || zone == LW_ZONE_ALTERNATIVE)
            state->touched[next] = state->clock;
        lw_urgency now = urgency(state, next);
        if (now.region == SETTLED)
            continue;
        if (state->urgencies[next].region == SETTLED)
            open[(*open_count)++] = next;
        state->urgencies[next] = now;
    }
}

static void run_wave(lw_shooter_layout *layout, lw_shooter_scratch *scratch)
{
    int cells = layout->ground->count;
    wave state = {.layout = layout,
                  .random = scratch->random,
                  .urgencies = scratch->urgencies,
                  .touched = scratch->marks};
    state.wall_on_left = lw_random_percent(state.random, 50);
    state.wall_swaps = lw_random_unit(state.random);
    int *open = scratch->order;
    int open_count = 0;
    lw_random_order(state.random, open, cells);
    for (int i = 0; i < cells; i++) {
        int cell = open[i];
        state.touched[cell] = 0;
        state.urgencies[cell] = urgency(&state, cell);
        if (state.urgencies[cell].region != SETTLED)
            open[open_count++] = cell;
    }
    while (open_count > 0) {
        int first = 0;
        lw_urgency most = state.urgencies[open[0]];
        for (int i = 1; i < open_count; i++) {
            if (is_more_urgent(&state.urgencies[open[i]], &most)) {
                most = state.urgencies[open[i]];
                first = i;
            }
        }
        int cell = open[first];
        open[first] = open[--open_count];
        state.urgencies[cell].region = SETTLED;
        collapse(&state, cell, open, &open_count);
    }
}

/* Cells as many steps from the start as `gate` lie right across the way. Blocking the battle cells
 * among them leaves no way past but by a choke, a gallery or an alternative route. */
static void wall_across(lw_shooter_layout *layout, lw_shooter_scratch *scratch, int gate)
{
    lw_cell_role *roles = layout->roles;
    lw_flood_start(&scratch->flood, gate);
    for (int cell; lw_flood_next(&scratch->flood, &cell);) {
        const lw_voronoi_cell *shape = &layout->ground->cells[cell]->shape;
        for (int edge = 0; edge < shape->count; edge++) {
            int next = shape->across[edge];
            if (next >= 0 && roles[next].steps == roles[gate].steps &&
                lw_flood_reach(&scratch->flood, cell, next) && may_block(&roles[next]))
                roles[next].zone = LW_ZONE_BLOCKED;
        }
    }
}

static void flank_chokes(lw_shooter_layout *layout, lw_shooter_scratch *scratch)
{
    for (int cell = 0; cell < layout->ground->count; cell++) {
        if (may_block(&layout->roles[cell]) && count_beside(layout, cell, LW_ZONE_CHOKE) > 0)
            layout->roles[cell].zone = LW_ZONE_BLOCKED;
    }
    for (int i = 0; i < layout->path_length; i++) {
        if (layout->roles[layout->path[i]].zone == LW_ZONE_CHOKE) {
            wall_across(layout, scratch, layout->path[i]);
            return;
        }
    }
}

/* Whether the open cells around this one lie in one unbroken arc, so that blocking it parts none.
 */
static bool blocks_no_way(const lw_shooter_layout *layout, int cell)
{
    const lw_voronoi_cell *shape = &layout->ground->cells[cell]->shape;
    int changes = 0;
    bool was_open = false;
    for (int i = 0; i <= shape->count; i++) {
        int next = shape->across[i % shape->count];
        bool open = next >= 0 && layout->roles[next].zone != LW_ZONE_BLOCKED;
        changes += i > 0 && open != was_open;
        was_open = open;
    }
    return changes <= 2;
}

/* Whether a cell would screen a neighbouring route from the main path, or stand behind a gallery.
 */
static bool would_enclose(const lw_shooter_layout *layout, int cell)
{
    const lw_voronoi_cell *shape = &layout->ground->cells[cell]->shape;
    double outerness = layout->roles[cell].outerness;
    for (int edge = 0; edge < shape->count; edge++) {
        const lw_cell_role *beside =
            shape->across[edge] < 0 ? NULL : &layout->roles[shape->across[edge]];
        if (beside && ((beside->zone == LW_ZONE_ALTERNATIVE && outerness < beside->outerness) ||
                       (beside->zone == LW_ZONE_GALLERY && outerness > beside->outerness)))
            return true;
    }
    return false;
}

/* The table's transitions from an alternative route, and from a gallery, to a blocked cell. */
static void enclose(lw_shooter_layout *layout, lw_shooter_scratch *scratch)
{
    lw_random_order(scratch->random, scratch->order, layout->ground->count);
    for (int i = 0; i < layout->ground->count; i++) {
        int cell = scratch->order[i];
        if (may_block(&layout->roles[cell]) && would_enclose(layout, cell) &&
            blocks_no_way(layout, cell) &&
            lw_random_unit(scratch->random) < layout->ground->settings->enclosure)
            layout->roles[cell].zone = LW_ZONE_BLOCKED;
    }
}

void lw_shooter_collapse_zones(lw_shooter_layout *layout, lw_shooter_scratch *scratch)
{
    lw_cell_role *roles = layout->roles;
    for (int cell = 0; cell < layout->ground->count; cell++) {
        if (roles[cell].steps <= 1)
            roles[cell].zone = roles[cell].steps == 0 ? LW_ZONE_START : LW_ZONE_FORTRESS;
    }
    roles[layout->path[layout->path_length - 1]].zone = LW_ZONE_END;
    run_wave(layout, scratch);
    flank_chokes(layout, scratch);
    if (layout->ground->settings->enclosure > 0)
        enclose(layout, scratch);
}

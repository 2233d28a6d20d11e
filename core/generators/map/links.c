/* Joins a lattice's lots by Kruskal's algorithm, in the order of their genes' priorities, and adds
 * a few loops. A change of one priority swaps one link for another, and all stays joined. */
#include "core/generators/map/links.h"

#include "core/grid/maze.h"

enum {
    PRIORITIES = UINT8_MAX + 1,
};

static int root_of(const lw_lattice *lattice, int lot)
{
    lw_lot *lots = lattice->lots;
    while (lots[lot].joined != lot)
        lot = lots[lot].joined = lots[lots[lot].joined].joined;
    return lot;
}

/* A link is twice its first lot, plus its axis. */
static int link_image(const lw_lattice *lattice, int link, int image)
{
    int from = lw_lot_image(lattice, link / 2, image);
    int to = lw_lot_image(lattice, lw_lot_after(lattice, link / 2, link % 2), image);
    return 2 * lw_min(from, to) + (abs(from - to) == lattice->columns.count);
}

bool lw_link_leads(const lw_lattice *lattice, int lot, int axis)
{
    for (int image = 1; image < lw_symmetry_order(lattice->canvas->symmetry); image++) {
        if (link_image(lattice, 2 * lot + axis, image) < 2 * lot + axis)
            return false;
    }
    return true;
}

static void set_link(const lw_lattice *lattice, int link, bool is_made)
{
    for (int image = 0; image < lw_symmetry_order(lattice->canvas->symmetry); image++) {
        int other = image == 0 ? link : link_image(lattice, link, image);
        int ends[] = {other / 2, lw_lot_after(lattice, other / 2, other % 2)};
        for (int end = 0; end < 2; end++) {
            uint8_t *links = &lattice->lots[ends[end]].links;
            int side = 1 << (end == 0 ? 1 + other % 2 : lw_opposite(1 + other % 2));
            *links = (uint8_t)(is_made ? *links | side : *links & ~side);
        }
        lattice->lots[root_of(lattice, ends[0])].joined = root_of(lattice, ends[1]);
    }
}

static int priority_of(const lw_lattice *lattice, int link)
{
    return lattice->lots[link / 2].gene.priorities[link % 2];
}

static bool joins_blocks(const lw_lattice *lattice, int lot, int axis)
{
    lw_spot place = lw_lot_place(lattice, lot);
    bool is_last =
        axis == 0 ? place.x + 1 == lattice->columns.count : place.y + 1 == lattice->rows.count;
    return !is_last &&
           lattice->lots[lot].block != lattice->lots[lw_lot_after(lattice, lot, axis)].block &&
           lw_link_leads(lattice, lot, axis);
}

/* Whether the two blocks are linked already, just beside this link. */
static bool has_twin(const lw_lattice *lattice, int link)
{
    const lw_lot *lots = lattice->lots;
    int lot = link / 2;
    int beside = lw_lot_after(lattice, 0, 1 - link % 2);
    int after = lw_lot_after(lattice, 0, link % 2);
    for (int other = lot - beside; other <= lot + beside; other += 2 * beside) {
        if (other >= 0 && other < lattice->count && lw_lot_is_linked(lattice, other, link % 2) &&
            lots[other].block == lots[lot].block &&
            lots[other + after].block == lots[lot + after].block)
            return true;
    }
    return false;
}

static bool is_within_chunk(const lw_lattice *lattice, int lot)
{
    lw_rect area = lw_lot_area(lattice, lot);
    lw_spot size = lattice->canvas->size;
    return lw_rect_holds((lw_rect){1, 1, size.x - 2, size.y - 2},
                         (lw_spot){area.x + area.width / 2, area.y + area.height / 2});
}

/* A link out of a chunk cannot wait for a spanning tree. It is made if it comes first among those
 * of either of its lots, as in the first round of Boruvka's algorithm, which closes no loop. */
static bool comes_first(const lw_lattice *lattice, int lot, int link)
{
    lw_spot place = lw_lot_place(lattice, lot);
    const int rivals[] = {2 * lot, 2 * lot + 1, place.x > 0 ? 2 * (lot - 1) : link,
                          place.y > 0 ? 2 * (lot - lattice->columns.count) + 1 : link};
    for (int i = 0; i < LW_COUNT(rivals); i++) {
        if (priority_of(lattice, rivals[i]) < priority_of(lattice, link))
            return false;
    }
    return true;
}

static void consider(const lw_lattice *lattice, int link)
{
    int from = link / 2;
    int to = lw_lot_after(lattice, from, link % 2);
    if (lattice->is_chunk &&
        (lattice->is_world || !is_within_chunk(lattice, from) || !is_within_chunk(lattice, to))) {
        if (comes_first(lattice, from, link) || comes_first(lattice, to, link)) {
            lattice->lots[from].links |= (uint8_t)(1 << (1 + link % 2));
            lattice->lots[to].links |= (uint8_t)(1 << lw_opposite(1 + link % 2));
        }
        return;
    }
    lw_random random = {(uint64_t)priority_of(lattice, link) << 32 | (uint64_t)link};
    if (root_of(lattice, from) != root_of(lattice, to) ||
        (lw_random_percent(&random, lattice->def.loop_percent) && !has_twin(lattice, link)))
        set_link(lattice, link, true);
}

void lw_lattice_link(lw_lattice *lattice)
{
    int ends[PRIORITIES + 1] = {0};
    for (int link = 0; link < 2 * lattice->count; link++)
        ends[priority_of(lattice, link) + 1]++;
    for (int priority = 1; priority < PRIORITIES; priority++)
        ends[priority] += ends[priority - 1];
    for (int link = 0; link < 2 * lattice->count; link++)
        lattice->order[ends[priority_of(lattice, link)]++] = link;
    for (const int *link = lattice->order; link < lattice->order + 2 * (ptrdiff_t)lattice->count;
         link++) {
        if (joins_blocks(lattice, *link / 2, *link % 2))
            consider(lattice, *link);
    }
}

bool lw_lattice_prune(lw_lattice *lattice, int lot)
{
    const lw_lot *leaf = &lattice->lots[lot];
    bool is_single = leaf->block == lot && leaf->span.width * leaf->span.height == 1;
    bool is_centre = lattice->canvas->symmetry > LW_MIRRORED && lot == lattice->count / 2;
    if (!is_single || is_centre || leaf->is_shared || __builtin_popcount(leaf->links) != 1 ||
        !lw_is_nowhere(lw_anchor_in(lattice, lw_lot_area(lattice, lot))))
        return false;
    int direction = __builtin_ctz(leaf->links);
    int other = lot + lw_index_step(direction, lattice->columns.count);
    set_link(lattice, 2 * lw_min(lot, other) + (LW_STEP_Y[direction] != 0), false);
    for (int image = 0; image < lw_symmetry_order(lattice->canvas->symmetry); image++)
        lattice->lots[lw_lot_image(lattice, lot, image)].is_unused = true;
    return true;
}

void lw_lattice_randomise(lw_lattice *lattice, lw_wall_genes *genes, lw_random *random)
{
    for (int i = 0; i < lattice->most_lots; i++) {
        uint64_t bits = lw_random_bits(random);
        genes->lots[i] =
            (lw_lot_gene){{(uint8_t)bits, (uint8_t)(bits >> 8)}, (uint16_t)(bits >> 16)};
    }
    lw_lattice_divide(lattice, genes);
    lw_maze_def maze = {.columns = lattice->columns.count, .rows = lattice->rows.count};
    maze.straight_percent = lw_random_between(random, 10, 60);
    uint8_t *sides = (uint8_t *)lattice->order;
    lw_maze_carve(&maze, random, sides);
    for (int link = 0; link < 2 * lattice->count; link++) {
        lw_spot place = lw_lot_place(lattice, link / 2);
        uint8_t *priority = &genes->lots[place.y * lattice->stride + place.x].priorities[link % 2];
        bool is_open = sides[link / 2] >> (1 + link % 2) & 1;
        if (lw_random_percent(random, lattice->def.winding_percent))
            *priority = (uint8_t)(*priority / 2 + (is_open ? 0 : PRIORITIES / 2));
    }
}

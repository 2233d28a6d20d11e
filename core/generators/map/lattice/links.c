/* Joins a lattice's lots by Kruskal's algorithm, in the order of their genes' priorities, and adds
 * a few loops. A change of one priority swaps one link for another, and all stays joined. */
#include "core/generators/map/lattice/links.h"

#include "core/grid/union_find.h"

/* A link is twice its first lot, plus its axis. */
static int link_image(const lw_lattice *lattice, int link, int image)
{
    if (image == 0)
        return link;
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

static void set_link(lw_lattice *lattice, int link, bool is_made)
{
    int direction = lw_axis_direction(link % 2);
    uint8_t *from = &lattice->lots[link / 2].links;
    uint8_t *to = &lattice->lots[lw_lot_after(lattice, link / 2, link % 2)].links;
    *from = (uint8_t)((*from & ~(1 << direction)) | is_made << direction);
    direction = lw_opposite(direction);
    *to = (uint8_t)((*to & ~(1 << direction)) | is_made << direction);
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

/* `linked` is a union-find of the lots. */
static void consider(lw_lattice *lattice, int *linked, int link)
{
    int from = link / 2;
    int to = lw_lot_after(lattice, from, link % 2);
    if (lattice->is_chunk &&
        (lattice->is_world || !is_within_chunk(lattice, from) || !is_within_chunk(lattice, to))) {
        if (comes_first(lattice, from, link) || comes_first(lattice, to, link))
            set_link(lattice, link, true);
        return;
    }
    lw_random random = {(uint64_t)priority_of(lattice, link) << 32 | (uint64_t)link};
    bool closes_loop = lw_union_find_root(linked, from) == lw_union_find_root(linked, to);
    if (closes_loop &&
        (!lw_random_percent(&random, lattice->def.loop_percent) || has_twin(lattice, link)))
        return;
    for (int image = 0; image < lw_symmetry_order(lattice->canvas->symmetry); image++) {
        int other = link_image(lattice, link, image);
        set_link(lattice, other, true);
        lw_union_find_join(linked, other / 2, lw_lot_after(lattice, other / 2, other % 2));
    }
}

/* A counting sort, which leaves ties in the order of the links. */
static void sort_by_priority(const lw_lattice *lattice, int *links)
{
    int ends[LW_PRIORITIES + 1] = {0};
    for (int link = 0; link < 2 * lattice->count; link++)
        ends[priority_of(lattice, link) + 1]++;
    for (int priority = 1; priority < LW_PRIORITIES; priority++)
        ends[priority] += ends[priority - 1];
    for (int link = 0; link < 2 * lattice->count; link++)
        links[ends[priority_of(lattice, link)]++] = link;
}

void lw_lattice_link(lw_lattice *lattice)
{
    int *links = lw_scratch_take(&lattice->scratch, 2 * lattice->count, sizeof *links, "links");
    int *linked = lw_scratch_take(&lattice->scratch, lattice->count, sizeof *linked, "linked lots");
    sort_by_priority(lattice, links);
    for (int lot = 0; lot < lattice->count; lot++)
        linked[lot] = lattice->lots[lot].block; /* each block begins as one set */
    for (int i = 0; i < 2 * lattice->count; i++) {
        if (joins_blocks(lattice, links[i] / 2, links[i] % 2))
            consider(lattice, linked, links[i]);
    }
    lw_scratch_release(&lattice->scratch, linked);
    lw_scratch_release(&lattice->scratch, links);
}

void lw_lattice_prune(lw_lattice *lattice, int lot)
{
    const lw_lot *leaf = &lattice->lots[lot];
    if (!lw_lot_is_single(lattice, lot) || lw_lot_is_central(lattice, lot) || leaf->is_shared ||
        __builtin_popcount(leaf->links) != 1 ||
        !lw_is_nowhere(lw_anchor_in(lattice, lw_lot_area(lattice, lot))))
        return;
    int direction = __builtin_ctz(leaf->links);
    int other = lot + lw_index_step(direction, lattice->columns.count);
    int link = 2 * lw_min(lot, other) + (LW_STEP_Y[direction] != 0);
    for (int image = 0; image < lw_symmetry_order(lattice->canvas->symmetry); image++) {
        set_link(lattice, link_image(lattice, link, image), false);
        lattice->lots[lw_lot_image(lattice, lot, image)].is_unused = true;
    }
}

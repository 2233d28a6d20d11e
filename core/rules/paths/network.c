/* Lays a path that joins many things. A trunk runs between two of them, and each other then gets
 * the cheapest branch to what is there, the nearest first (Takahashi and Matsuyama 1980). */
#include "core/rules/paths/works.h"

enum {
    WORK_PER_GAP = 4,
    SIDE_MARGIN_PERCENT = 25, /* of a side, at each end, where a path does not make for it */
    SHORTEST_GUIDED = 8,      /* steps. A shorter branch goes straight */
};

/* How near the path has come to a terminal that it does not touch yet. */
typedef struct approach {
    int gap; /* INT_MAX until there is a line, and 0 once the terminal is seen to */
    int stance;
} approach;

static bool is_touched(const lw_works *works, const lw_terminal *terminal)
{
    for (int i = 0; i < terminal->steps.count; i++) {
        if (works->flags[terminal->steps.cells[i]] & LW_COVERED)
            return true;
    }
    return false;
}

static void note_line(lw_works *works, const lw_line *line, approach *approaches)
{
    const lw_tilemap *map = &works->place->walks->map;
    for (int i = 0; i < line->count; i++) {
        lw_rect square = lw_stance_rect(map, line->stances[i], works->side);
        for (int each = 0; each < works->terminals.count; each++) {
            int gap = 1 + lw_rects_gap(square, works->terminals.items[each].box);
            if (gap < approaches[each].gap)
                approaches[each] = (approach){gap, line->stances[i]};
        }
    }
    works->place->walks->effort->spent +=
        (int64_t)WORK_PER_GAP * line->count * works->terminals.count;
}

static void lay_with_images(lw_works *works, int path, approach *approaches)
{
    const lw_tilemap *map = &works->place->walks->map;
    for (int image = 0; image < lw_symmetry_order(works->place->ruleset->def.symmetry); image++) {
        const lw_line *line = (const void *)(map->layers.lines + map->layers.notes->line_words);
        if (lw_works_lay(works, path, image))
            note_line(works, line, approaches);
    }
}

/* The terminal that is farthest from the first, and a side before any other. */
static const lw_terminal *trunk_end(const lw_terminals *terminals)
{
    const lw_terminal *best = terminals->items;
    int most = -1;
    for (int i = 1; i < terminals->count; i++) {
        const lw_terminal *each = &terminals->items[i];
        int merit =
            lw_rects_gap(terminals->items[0].box, each->box) + (each->kind ? 0 : LW_LONGEST_GUIDE);
        best = merit > most ? each : best;
        most = lw_max(most, merit);
    }
    return best;
}

static bool find_branch(lw_works *works, const lw_terminal *from, const lw_terminal *to)
{
    lw_guide_def guide = lw_works_guide_def(works, lw_works_end_at(works, from, to),
                                            lw_works_end_at(works, to, from));
    works->is_guided =
        lw_works_needs_guide(works) && lw_rects_gap(from->box, to->box) >= SHORTEST_GUIDED;
    if (works->is_guided)
        lw_guide_make(&works->guide, &guide, &works->random);
    return lw_works_find_way(works, lw_works_stances_by(works, from), to->box);
}

/* Under a symmetry a trunk would cross its own images at random. So if the first terminal is no
 * side, the path begins as a single stance beside that, and grows by branches alone. */
static void lay_trunk(lw_works *works, int path, approach *approaches)
{
    const lw_terminal *first = works->terminals.items;
    bool is_symmetric = works->place->ruleset->def.symmetry != LW_ASYMMETRIC;
    const lw_terminal *last = is_symmetric && first->kind ? first : trunk_end(&works->terminals);
    lw_works_aim_at(works, last, true);
    if (find_branch(works, first, last))
        lay_with_images(works, path, approaches);
    lw_works_aim_at(works, last, false);
}

static int nearest_unjoined(const lw_works *works, const approach *approaches)
{
    int nearest = -1;
    for (int i = 0, least = INT_MAX; i < works->terminals.count; i++) {
        if (approaches[i].gap > 0 && approaches[i].gap < least) {
            nearest = i;
            least = approaches[i].gap;
        }
    }
    return nearest;
}

/* Joins the part that has the first line to another, which is one of its images. */
static bool join_parts(lw_works *works, int path, approach *approaches)
{
    lw_walks *walks = works->place->walks;
    lw_centre_line line = lw_centre_line_read(walks, works->place->kind, path);
    for (int i = 0; i < line.joined; i++)
        works->flags[line.stances[i]] &= (uint8_t)~LW_GOAL_STANCE;
    works->is_guided = false;
    bool is_found = line.joined < line.count &&
                    lw_works_find_way(works, (lw_unit){line.stances, line.joined}, (lw_rect){0});
    for (int i = 0; i < line.joined; i++)
        works->flags[line.stances[i]] |= LW_GOAL_STANCE;
    lw_centre_line_release(walks, &line);
    if (is_found)
        lay_with_images(works, path, approaches);
    return is_found;
}

/* A path makes for one point of each side, though it may end anywhere on it. The less it winds, the
 * more nearly those of opposite sides lie across from each other. */
static void narrow_sides(lw_works *works)
{
    const int most = 100 - SIDE_MARGIN_PERCENT;
    int slant = (int)(works->place->tile->path.winding * (most - SIDE_MARGIN_PERCENT));
    int of_axis[2];
    for (int axis = 0; axis < LW_COUNT(of_axis); axis++)
        of_axis[axis] = lw_random_between(&works->random, SIDE_MARGIN_PERCENT, most);
    for (int i = 0; i < works->terminals.count; i++) {
        lw_terminal *side = &works->terminals.items[i];
        if (side->kind)
            continue;
        int percent = of_axis[side->side % 2] + lw_random_between(&works->random, -slant, slant);
        percent = lw_clamp(percent, SIDE_MARGIN_PERCENT, most);
        side->box = (lw_rect){side->box.x + side->box.width * percent / 100,
                              side->box.y + side->box.height * percent / 100, 1, 1};
    }
}

void lw_lay_network(lw_works *works, int path)
{
    lw_placement *place = works->place;
    lw_walks *walks = place->walks;
    approach *approaches =
        lw_scratch_take(&walks->scratch, works->terminals.count, sizeof *approaches, "approaches");
    narrow_sides(works);
    for (int i = 0; i < works->terminals.count; i++)
        approaches[i] = (approach){INT_MAX, LW_NO_CELL};
    LW_LINES_EACH (line, &walks->map, place->kind, path) {
        lw_works_flag_line(works, line);
        note_line(works, line, approaches);
    }
    if (approaches[0].gap == INT_MAX)
        lay_trunk(works, path, approaches);
    for (int next;
         (next = nearest_unjoined(works, approaches)) >= 0 && !lw_effort_is_over(walks->effort);) {
        const lw_terminal *terminal = &works->terminals.items[next];
        lw_terminal on_line = {
            .kind = LW_WALL_KIND,
            .box = lw_stance_rect(&walks->map, approaches[next].stance, works->side)};
        approaches[next].gap = 0;
        if (!is_touched(works, terminal) && find_branch(works, terminal, &on_line))
            lay_with_images(works, path, approaches);
    }
    int order = lw_symmetry_order(place->ruleset->def.symmetry);
    for (int left = order > 1 ? 2 * order + works->terminals.count : 0;
         left > 0 && join_parts(works, path, approaches);)
        left--;
    lw_walks_release(walks, approaches);
}

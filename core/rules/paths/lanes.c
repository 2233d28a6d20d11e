/* Lays paths that have two ends.
 *
 * Several are bowed apart by their guides. Under a symmetry, a lane that is its own image is found
 * only as far as the axis or the centre, and a lane that is not brings its image as the next. */
#include "core/rules/paths/works.h"

enum {
    /* Barriers that are tried, to make a way as long as it must be. */
    FEWEST_BARRIERS = 24,
    STEPS_PER_BARRIER = 4,
    BARRIER_THICKNESS = 2, /* which is the ground between two turns of the way */
    LEAST_DETOUR = 2,      /* cells by which a barrier reaches across the way */
};

static const double LONE_BOW = 0.45; /* the most by which a lone path meets a side off its middle */
static const double FULL_SLANT = 0.3; /* the winding from which its two ends are unrelated */
static const double PAIR_BOW = 0.6;   /* of two lanes. The outer ones of more take all the room */

/* Which terminal an image maps this one to, or -1. */
static int image_of_terminal(const lw_works *works, const lw_terminal *terminal, int image)
{
    const lw_ruleset_def *def = &works->place->ruleset->def;
    lw_rect box =
        lw_rect_image(def->symmetry, (lw_spot){def->width, def->height}, terminal->box, image);
    for (int i = 0; i < works->terminals.count; i++) {
        if (memcmp(&works->terminals.items[i].box, &box, sizeof box) == 0)
            return i;
    }
    return -1;
}

bool lw_has_two_ends(const lw_works *works)
{
    bool has_two = works->terminals.count == 2;
    for (int image = 1; has_two && image < lw_symmetry_order(works->place->ruleset->def.symmetry);
         image++)
        has_two = image_of_terminal(works, works->terminals.items, image) >= 0;
    return has_two;
}

/* What the images do to the two ends; each is 0 if none does so. */
typedef struct end_images {
    int mirror; /* a reflection that swaps them */
    int turn;   /* a turn that swaps them */
    int fixing; /* one that leaves each where it is */
} end_images;

static end_images end_images_of(const lw_works *works)
{
    lw_grid_symmetry symmetry = works->place->ruleset->def.symmetry;
    end_images found = {0};
    for (int image = 1; image < lw_symmetry_order(symmetry); image++) {
        if (image_of_terminal(works, works->terminals.items, image) == 0)
            found.fixing = image;
        else
            *(lw_image_is_reflection(symmetry, image) ? &found.mirror : &found.turn) = image;
    }
    return found;
}

static void change_barrier(lw_works *works, lw_rect cells, int change)
{
    const lw_tilemap *map = &works->place->walks->map;
    int back = works->side - 1;
    lw_rect stances = lw_rects_met(
        (lw_rect){cells.x - back, cells.y - back, cells.width + back, cells.height + back},
        (lw_rect){0, 0, map->width, map->height});
    for (int y = stances.y; y < stances.y + stances.height; y++) {
        for (int x = stances.x; x < stances.x + stances.width; x++) {
            uint8_t *count = &works->barriers[lw_cell_at(map, (lw_spot){x, y})];
            *count = (uint8_t)(*count + change);
        }
    }
}

/* The steps from a stance to the next barrier, or to the level's edge. */
static int room_toward(const lw_works *works, lw_spot spot, int direction)
{
    const lw_tilemap *map = &works->place->walks->map;
    int steps = 0;
    do
        spot = lw_step(spot, direction), steps++;
    while (lw_is_within(spot, map->width, map->height) && !works->barriers[lw_cell_at(map, spot)]);
    return steps;
}

/* A bar across the way, which is shut at one end, and reaches as far beyond the way at the other as
 * the detour is to be deep. It leaves room there to go round, away from the level's edge. */
static lw_rect draw_barrier(lw_works *works, int lacking)
{
    const lw_walks *walks = works->place->walks;
    int at = lw_random_between(&works->random, 1, works->line_count - 1);
    lw_spot spot = lw_spot_at(&walks->map, works->line[at]);
    int out = abs(works->line[at] - works->line[at - 1]) == 1 ? 0 : 1;
    int rooms[] = {room_toward(works, spot, out), room_toward(works, spot, lw_opposite(out))};
    int pick = lw_random_below(&works->random, rooms[0] + rooms[1]) >= rooms[0];
    out = pick ? lw_opposite(out) : out;
    int deepest =
        lw_min(rooms[pick] - works->side - BARRIER_THICKNESS - 2, lacking / 2 + LEAST_DETOUR);
    if (deepest < LEAST_DETOUR)
        return (lw_rect){0};
    int depth = lw_random_between(&works->random, (deepest + LEAST_DETOUR) / 2, deepest);
    lw_spot tip = lw_offset(spot, out, depth);
    lw_spot foot = lw_offset(spot, lw_opposite(out), rooms[!pick] + works->side - 1);
    lw_spot thickness =
        LW_STEP_X[out] ? (lw_spot){1, BARRIER_THICKNESS} : (lw_spot){BARRIER_THICKNESS, 1};
    return lw_rects_joined((lw_rect){tip.x, tip.y, thickness.x, thickness.y},
                           (lw_rect){foot.x, foot.y, 1, 1});
}

/* Puts barriers across the way, and keeps each that makes it longer but not too long. A cheapest
 * way never touches itself, however it is made to wind. */
static void lengthen(lw_works *works, lw_unit sources, lw_rect aim, lw_bounds length)
{
    lw_walks *walks = works->place->walks;
    int *kept = lw_walks_take(walks, sizeof *kept, "the longest way so far");
    int best = works->line_count;
    memcpy(kept, works->line, (size_t)best * sizeof *kept);
    works->is_lengthening = true;
    for (int left = FEWEST_BARRIERS + length.min / STEPS_PER_BARRIER;
         left > 0 && best > 1 && best < length.min &&
         !lw_effort_is_over(works->place->walks->effort);
         left--) {
        lw_rect barrier = draw_barrier(works, length.min - best);
        if (barrier.width == 0)
            continue;
        change_barrier(works, barrier, 1);
        bool is_found = lw_works_find_way(works, sources, aim);
        if (is_found && works->line_count > best && works->line_count <= length.max) {
            best = works->line_count;
            memcpy(kept, works->line, (size_t)best * sizeof *kept);
            continue;
        }
        change_barrier(works, barrier, -1);
        works->line_count = best;
        memcpy(works->line, kept, (size_t)best * sizeof *kept);
    }
    works->is_lengthening = false;
    memset(works->barriers, 0, (size_t)walks->map.size);
    lw_walks_release(walks, kept);
}

/* Adds the image of the way, backward. Two halves that meet at a corner get a stance between. */
static bool add_other_half(lw_works *works)
{
    const lw_tilemap *map = &works->place->walks->map;
    lw_grid_symmetry symmetry = works->place->ruleset->def.symmetry;
    int half = works->line_count;
    if (2 * half + 1 > map->size)
        return false;
    for (int i = half - 1; i >= 0; i--) {
        int last = works->line[works->line_count - 1];
        int next = lw_stance_image(map, symmetry, works->line[i], works->side, works->pivot);
        lw_spot from = lw_spot_at(map, last);
        lw_spot to = lw_spot_at(map, next);
        if (from.x != to.x && from.y != to.y)
            works->line[works->line_count++] = last + to.x - from.x;
        if (next != last)
            works->line[works->line_count++] = next;
    }
    return true;
}

static lw_rect aim_of(const lw_works *works, bool is_mirrored)
{
    const lw_tilemap *map = &works->place->walks->map;
    lw_rect middle = {map->width / 2, map->height / 2, 1, 1};
    if (!works->pivot)
        return works->terminals.items[1].box;
    if (!is_mirrored)
        return middle;
    return works->pivot == 1 ? (lw_rect){middle.x, 0, 1, map->height}
                             : (lw_rect){0, middle.y, map->width, 1};
}

static bool find_lane(lw_works *works, lw_guide_def *guide, bool is_paired, bool is_mirrored)
{
    const lw_path_def *path = &works->place->tile->path;
    lw_bounds length = path->length;
    if (works->pivot)
        length = (lw_bounds){length.min / 2 + 1, lw_max((length.max - 1) / 2, length.min / 2 + 1)};
    lw_unit sources = lw_works_stances_by(works, &works->terminals.items[0]);
    lw_rect aim = aim_of(works, is_mirrored);
    bool is_found = false;
    /* One that is too long is tried again, straight. */
    for (int round = 0; round < 2 && !(is_found && works->line_count <= length.max); round++) {
        lw_guide_make(&works->guide, guide, &works->random);
        double slant = fabs(works->guide.ahead_x) + fabs(works->guide.ahead_y);
        works->least_aside = is_paired ? slant * (path->width + path->apart) / 2 : 0;
        is_found = lw_works_find_way(works, sources, aim);
        if (!is_found)
            return false;
        guide->winding = 0;
    }
    if (works->line_count < length.min)
        lengthen(works, sources, aim, length);
    return !works->pivot || add_other_half(works);
}

/* The middle lane comes first, and then the others outward, to the right and the left by turns. */
static double bow_of(int index, int count)
{
    int rank = (index + count % 2) / 2;
    double out = count % 2 ? rank : rank + 0.5;
    double most = count == 2 ? PAIR_BOW : 1;
    return count == 1 ? 0 : ((index + count % 2) % 2 ? -most : most) * 2 * out / (count - 1);
}

void lw_lay_lane(lw_works *works, int index, int count)
{
    const lw_terminal *ends = works->terminals.items;
    end_images images = end_images_of(works);
    int pairing = images.fixing || images.mirror ? images.fixing : images.turn;
    bool is_paired = pairing && (count - index) % 2 == 0;
    works->pivot = images.mirror || is_paired ? images.mirror : images.turn;
    works->axis = is_paired ? 0 : images.fixing;
    works->is_guided = lw_works_needs_guide(works);

    lw_guide_def guide = lw_works_guide_def(works, lw_works_end_at(works, &ends[0], &ends[1]),
                                            lw_works_end_at(works, &ends[1], &ends[0]));
    guide.passes_middle = works->pivot && !images.mirror;
    guide.winding = works->axis ? 0 : guide.winding;
    for (int i = 0; i < 2; i++) {
        bool is_loose = count == 1 && !works->axis && !ends[i].kind;
        guide.ends[i].bow =
            is_loose ? LONE_BOW * (2 * lw_random_unit(&works->random) - 1) : bow_of(index, count);
    }
    /* The less it winds, the more nearly it meets two sides across from each other. */
    if (count == 1 && !ends[0].kind && !ends[1].kind && guide.winding < FULL_SLANT) {
        double slant = works->pivot ? 0 : guide.ends[1].bow - guide.ends[0].bow;
        guide.ends[1].bow -= slant * (1 - guide.winding / FULL_SLANT);
    }
    lw_works_aim_at(works, &ends[1], true);
    if (find_lane(works, &guide, is_paired, images.mirror) && lw_works_lay(works, index, 0) &&
        is_paired)
        lw_works_lay(works, index + 1, pairing);
    lw_works_aim_at(works, &ends[1], false);
}

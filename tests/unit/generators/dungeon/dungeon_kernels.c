/* The tuned parts of a dungeon's layout search, against forms that take one thing at a time. */
#include "core/generators/dungeon/layout/search.h"
#include "core/generators/dungeon/mission/mission.h"
#include "proto/requests/request.h"
#include "tests/support/testing.h"

#include <math.h>
#include <string.h>

enum {
    MOST_BOXES = 1024,
    LONGEST_CORRIDOR = 32,
};

_Static_assert((int)LW_MAX_DOOR_PAIRS <= MOST_BOXES &&
                   LW_MAX_DUNGEON_ROOMS + LW_MAX_DUNGEON_LINKS <= MOST_BOXES,
               "the longest lists are compared");

static bool rects_equal(lw_rect a, lw_rect b)
{
    return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

/* One that lies within `span` cells from `corner` on. */
static lw_rect draw_rect(lw_spot corner, int span, lw_random *random)
{
    lw_rect rect = {.width = lw_random_between(random, 1, span / 2)};
    rect.height = lw_random_between(random, 1, span / 2);
    rect.x = corner.x + lw_random_between(random, 0, span - rect.width);
    rect.y = corner.y + lw_random_between(random, 0, span - rect.height);
    return rect;
}

static void require_overlaps(lw_boxes boxes, const lw_rect *rects, lw_rect probe)
{
    lw_box_search search = lw_box_search_begin(boxes, probe);
    int found = 0;
    for (int i = 0; i < boxes.count; i++) {
        if (lw_rects_overlap(rects[i], probe))
            REQUIRE(lw_box_search_next(&search, &found) && found == i, "box %d was missed", i);
    }
    REQUIRE(!lw_box_search_next(&search, &found), "box %d does not overlap", found);
}

static int plain_draw_nearest(const lw_rect *rects, int count, lw_rect probe, lw_random *random)
{
    int chosen = 0;
    int tied = 1;
    for (int i = 1; i < count; i++) {
        int gain = lw_rects_gap(rects[chosen], probe) - lw_rects_gap(rects[i], probe);
        if (gain > 0) {
            chosen = i;
            tied = 1;
        } else if (gain == 0 && lw_random_below(random, ++tied) == 0) {
            chosen = i;
        }
    }
    return chosen;
}

static void require_nearest(lw_boxes boxes, const lw_rect *rects, lw_rect probe, lw_random random)
{
    lw_random plain = random;
    int nearest = plain_draw_nearest(rects, boxes.count, probe, &plain);
    REQUIRE(lw_boxes_draw_nearest(boxes, probe, &random) == nearest, "another box was drawn");
    REQUIRE(random.state == plain.state, "the stream went on by another number of draws");
    REQUIRE(lw_boxes_least_gap(boxes, probe) == lw_rects_gap(rects[nearest], probe),
            "the least gap differs");
}

/* A small span gives many ties. The lanes beyond each list keep the boxes of an earlier one. */
TEST_EACH(boxes_are_found_as_they_are_one_at_a_time, 3)
{
    const int span = (int[]){12, 100, LW_BOX_RANGE}[_i];
    lw_random random = {(uint64_t)_i};
    lw_arena arena = {0};
    lw_boxes boxes;
    lw_rect rects[MOST_BOXES];
    REQUIRE(lw_boxes_init(&boxes, MOST_BOXES, &arena), "out of memory");
    for (int round = 0; round < sweep(4000); round++) {
        /* Edges pass the points at which 16 bits wrap around, with a sign and without. */
        lw_spot corner = {(round % 5 - 2) * (INT16_MAX + 1) - span / 2, -span / 2};
        boxes.count = round % 8 == 0 ? MOST_BOXES : lw_random_below(&random, 140);
        for (int i = 0; i < boxes.count; i++) {
            rects[i] = draw_rect(corner, span, &random);
            lw_boxes_set(boxes, i, rects[i]);
        }
        lw_rect probe = draw_rect(corner, span, &random);
        require_overlaps(boxes, rects, probe);
        if (boxes.count > 0)
            require_nearest(boxes, rects, probe, random);
    }
    lw_arena_free(&arena);
}

static void draw_doors(lw_door_runs *doors, int least, int most, lw_random *random)
{
    for (int facing = 0; facing < LW_DIRECTIONS; facing++) {
        lw_side_runs *side = &doors->sides[facing];
        doors->counts[facing] = lw_random_between(random, least, most);
        for (int i = 0; i < doors->counts[facing]; i++) {
            int first = lw_random_below(random, LW_MAX_TEMPLATE_SIDE);
            side->lines[i] = (int8_t)lw_random_below(random, LW_MAX_TEMPLATE_SIDE);
            side->firsts[i] = (int8_t)first;
            side->lasts[i] = (int8_t)lw_random_between(random, first, LW_MAX_TEMPLATE_SIDE - 1);
        }
    }
}

static lw_spot doorway_at(int facing, int line, int along)
{
    return LW_STEP_X[facing] != 0 ? (lw_spot){line, along} : (lw_spot){along, line};
}

/* Where the moving room is when a corridor of `length` joins these two places in the runs. */
static lw_rect plain_place(lw_door_pair pair, int fixed_along, int moving_along, int length)
{
    lw_spot start = doorway_at(pair.facing, pair.fixed.line, fixed_along);
    lw_spot end = lw_offset(start, pair.facing, length == 0 ? 0 : length + 1);
    lw_spot door = doorway_at(pair.facing, pair.moving.line, moving_along);
    return (lw_rect){end.x - door.x, end.y - door.y, 1, 1};
}

static void require_joins(lw_join_cache *cache, const lw_room_shape *fixed,
                          const lw_room_shape *moving)
{
    lw_joins joins = lw_joins_of(cache, fixed, moving);
    lw_bounds lengths = cache->corridor;
    int index = 0;
    for (int facing = 0; facing < LW_DIRECTIONS; facing++) {
        int others = moving->doors.counts[lw_opposite(facing)];
        for (int i = 0; i < fixed->doors.counts[facing] * others; i++, index++) {
            lw_door_pair pair = {facing, lw_door_run_at(&fixed->doors, facing, i / others),
                                 lw_door_run_at(&moving->doors, lw_opposite(facing), i % others)};
            lw_rect places =
                lw_rects_joined(plain_place(pair, pair.fixed.first, pair.moving.last, lengths.min),
                                plain_place(pair, pair.fixed.last, pair.moving.first, lengths.max));
            REQUIRE(index < joins.places.count, "pair %d is missing", index);
            lw_door_pair kept = lw_joins_pair(joins, index, fixed, moving);
            REQUIRE(memcmp(&kept, &pair, sizeof pair) == 0, "pair %d has other doors", index);
            REQUIRE(rects_equal(lw_boxes_get(joins.places, index), places) &&
                        rects_equal(lw_joining_places(pair, lengths), places),
                    "pair %d has other places", index);
        }
    }
    REQUIRE(index == joins.places.count, "%d pairs, not %d", joins.places.count, index);
}

/* There are more pairs of shapes than slots, and the largest fill the cache in a few. */
TEST_EACH(the_cache_gives_the_joining_places_of_every_pair_of_doors, 4)
{
    enum {
        SHAPES = 48
    };
    const lw_bounds lengths[] = {{0, 0}, {0, 6}, {1, LONGEST_CORRIDOR}, {3, 3}};
    lw_random random = {(uint64_t)_i};
    lw_room_shape *shapes = scratch(SHAPES * sizeof *shapes);
    for (int i = 0; i < SHAPES; i++) {
        shapes[i] = (lw_room_shape){.doors_key = LW_MAX_TEMPLATES * LW_ORIENTATIONS * i / SHAPES};
        draw_doors(&shapes[i].doors, i < 3 ? LW_MAX_SIDE_RUNS : 0, i < 9 ? LW_MAX_SIDE_RUNS : 3,
                   &random);
    }
    lw_arena arena = {0};
    lw_join_cache cache;
    REQUIRE(lw_join_cache_init(&cache, lengths[_i], &arena), "out of memory");
    for (int round = 0; round < sweep(10000); round++) {
        const lw_room_shape *fixed = &shapes[lw_random_below(&random, SHAPES)];
        require_joins(&cache, fixed, &shapes[lw_random_below(&random, SHAPES)]);
    }
    lw_arena_free(&arena);
}

static bool has_cell(const lw_template *template, lw_spot spot)
{
    return template->rows[spot.y].body >> spot.x & 1;
}

/* No cell that is outside has cells of the template on two opposite sides. */
static bool plain_is_convex(const lw_template *template)
{
    for (int cell = 0; cell < template->width * template->height; cell++) {
        lw_spot spot = {cell % template->width, cell / template->width};
        if (has_cell(template, spot))
            continue;
        bool sees[LW_DIRECTIONS] = {false};
        for (int way = 0; way < LW_DIRECTIONS; way++) {
            for (lw_spot next = spot; lw_is_within(next, template->width, template->height);
                 next = lw_step(next, way))
                sees[way] |= has_cell(template, next);
        }
        if ((sees[0] && sees[2]) || (sees[1] && sees[3]))
            return false;
    }
    return true;
}

TEST(a_template_is_convex_unless_a_row_or_a_column_has_a_gap)
{
    lw_random random = {0};
    int verdicts[2] = {0};
    for (int round = 0; round < 1000; round++) {
        int side = round % 2 ? LW_MAX_TEMPLATE_SIDE : 6;
        lw_template_row rows[LW_MAX_TEMPLATE_SIDE + 2] = {0};
        lw_template template = {.width = side, .height = side, .rows = rows + 1};
        for (int part = 0; part < 3; part++) {
            lw_rect rect = draw_rect((lw_spot){0, 0}, side, &random);
            for (int y = rect.y; y < rect.y + rect.height; y++)
                template.rows[y].body |= ((UINT64_C(1) << rect.width) - 1) << rect.x;
        }
        bool is_convex = plain_is_convex(&template);
        REQUIRE(lw_template_is_convex(&template) == is_convex, "round %d differs", round);
        verdicts[is_convex]++;
    }
    REQUIRE(verdicts[false] > 0 && verdicts[true] > 0, "all were alike");
}

static bool pose_has(lw_pose pose, const uint64_t *rows, lw_spot spot)
{
    return rows[spot.y - pose.at.y] >> (spot.x - pose.at.x) & 1;
}

static bool plain_overlap(lw_pose a, lw_pose b)
{
    const lw_footprint *one = &a.shape->footprint;
    const lw_footprint *other = &b.shape->footprint;
    lw_rect shared = lw_rects_met(lw_pose_bounds(a), lw_pose_bounds(b));
    if (shared.width <= 1 || shared.height <= 1)
        return false;
    for (int cell = 0; cell < shared.width * shared.height; cell++) {
        lw_spot spot = {shared.x + cell % shared.width, shared.y + cell / shared.width};
        if ((pose_has(a, one->floor, spot) && pose_has(b, other->body, spot)) ||
            (pose_has(a, one->body, spot) && pose_has(b, other->floor, spot)))
            return true;
    }
    return false;
}

static bool plain_has_conflict(const lw_layout *layout, const lw_room_graph *graph, int room)
{
    const lw_pose *poses = layout->poses;
    if (!poses[room].shape)
        return false;
    LW_ROOM_ARCS_EACH (arc, graph, room) {
        if (poses[arc->to].shape && !lw_passage_is_open(&layout->passages[arc->edge]))
            return true;
    }
    for (int other = 0; other < graph->room_count; other++) {
        if (other != room && poses[other].shape && plain_overlap(poses[room], poses[other]))
            return true;
    }
    return false;
}

/* Returns how many rooms are in conflict. */
static int require_conflicts(lw_mover *mover)
{
    int rooms[LW_MAX_DUNGEON_ROOMS];
    int count = lw_mover_conflicts(mover, rooms);
    int seen = 0;
    for (int room = 0; room < mover->graph->room_count; room++) {
        if (plain_has_conflict(&mover->layout, mover->graph, room))
            REQUIRE(seen < count && rooms[seen++] == room, "room %d's conflict was missed", room);
    }
    REQUIRE(seen == count, "%d rooms are in conflict, not %d", seen, count);
    return count;
}

static void require_vicinity(lw_mover *mover, lw_rect area)
{
    const lw_layout *layout = &mover->layout;
    lw_vicinity *vicinity = &mover->router.vicinity;
    lw_vicinity_gather(vicinity, area);
    int numbers[MOST_BOXES];
    int count = 0;
    for (int room = 0; room < mover->graph->room_count; room++) {
        if (layout->poses[room].shape &&
            lw_rects_overlap(area, lw_pose_bounds(layout->poses[room])))
            numbers[count++] = room;
    }
    REQUIRE(vicinity->room_count == count, "%d rooms, not %d", vicinity->room_count, count);
    for (int link = 0; link < mover->graph->link_count; link++) {
        const lw_passage *passage = &layout->passages[link];
        if (lw_passage_is_open(passage) && lw_rects_overlap(area, passage->bounds))
            numbers[count++] = link;
    }
    REQUIRE(vicinity->boxes.count == count &&
                memcmp(vicinity->numbers, numbers, (size_t)count * sizeof *numbers) == 0,
            "other rooms or passages were gathered");
}

/* Of the rooms, and of the passages with their walls. */
static lw_rect plain_bounds(const lw_layout *layout, const lw_room_graph *graph)
{
    lw_rect bounds = {0};
    for (int room = 0; room < graph->room_count; room++) {
        if (layout->poses[room].shape)
            bounds = lw_rects_joined(bounds, lw_pose_bounds(layout->poses[room]));
    }
    for (int link = 0; link < graph->link_count; link++) {
        if (lw_passage_is_open(&layout->passages[link]))
            bounds = lw_rects_joined(bounds, lw_rect_grown(layout->passages[link].bounds, 1));
    }
    return bounds;
}

static lw_layout_search *begin_search(const lw_dungeon_settings *settings, lw_arena *arena)
{
    lw_error error;
    lw_random random = {1};
    lw_assignment first;
    lw_template_library *library = lw_arena_take(arena, 1, sizeof *library);
    lw_assigner *assigner = lw_arena_take(arena, 1, sizeof *assigner);
    lw_layout_search *search = lw_arena_take(arena, 1, sizeof *search);
    lw_room_graph *graph = lw_room_graph_new(arena);
    REQUIRE(library && assigner && search && graph &&
                lw_template_library_read(library, settings, arena, &error) &&
                lw_template_library_orient(library, arena) &&
                lw_mission_draw(graph, library, &random, assigner, &first, &error) &&
                lw_layout_search_init(search, assigner, random, arena),
            "the search could not be made");
    lw_layout_search_begin(search, &first);
    return search;
}

/* The second is too tight to finish, so that chains are taken back and corridors bend. */
TEST_EACH(a_mover_knows_its_bounds_conflicts_and_vicinities_after_every_move, 2)
{
    const char *options[] = {
        "'mission': {'rooms': 256}",
        "'mission': {'rooms': 24, 'loops': 8}, 'corridor': {'min': 9, 'max': 12}, "
        "'width': 70, 'height': 70"};
    lw_error error;
    lw_request *request = lw_request_parse(
        parse(quoted("{'generator': 'dungeon', 'seed': 1, %s}", options[_i])), INFINITY, &error);
    REQUIRE(request, "%s", error.detail);
    lw_arena arena = {0};
    lw_layout_search *search = begin_search(request->settings, &arena);
    lw_mover *mover = &search->mover;
    lw_random random = {0};
    int conflicts = 0;
    int bends = 0;
    for (int move = 0; move < 20000 && lw_layout_search_rooms(search) < mover->graph->room_count;
         move++) {
        lw_layout_search_advance(search);
        lw_rect bounds = plain_bounds(&mover->layout, mover->graph);
        REQUIRE(rects_equal(lw_mover_bounds(mover), bounds), "move %d: other bounds", move);
        conflicts += require_conflicts(mover);
        require_vicinity(mover,
                         draw_rect((lw_spot){bounds.x, bounds.y}, bounds.width + 2, &random));
        for (int link = 0; link < mover->graph->link_count; link++)
            bends += lw_passage_is_open(&mover->layout.passages[link]) &&
                     lw_passage_bends(&mover->layout.passages[link]);
    }
    REQUIRE(conflicts > 0, "no move made a conflict");
    if (_i == 0)
        REQUIRE(lw_layout_search_rooms(search) == LW_MAX_DUNGEON_ROOMS, "it did not finish");
    else
        REQUIRE(bends > 0, "no corridor bent");
    lw_arena_free(&arena);
    lw_request_free(request);
}

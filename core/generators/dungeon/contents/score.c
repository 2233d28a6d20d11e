#include "core/generators/dungeon/contents/score.h"

#include "core/base/maths.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHORT_CORRIDOR = 3, /* the longest that costs nothing */
    CELLS_PER_BEND = 5, /* so that a bend counts for more than the longest usual corridor */
};

static const double PACKED_SHARE = 0.7; /* of open cells, in rooms that are packed wall to wall */

/* The most that a level's one side may be of the other, at no cost. Screens are wide. */
static const double MOST_WIDTH_PER_HEIGHT = 1.5;
static const double MOST_HEIGHT_PER_WIDTH = 1.15;

/* With so many cells of excess for each room, the corridors' criterion is about a half. */
static const double EXCESS_TO_HALVE = 4;

typedef struct measures {
    lw_spot size;
    int open_cells;
    int rooms;
    int64_t like_pairs; /* of rooms with one shape */
    int excess;         /* what the corridors have beyond being short and straight, in cells */
} measures;

static int excess_of(int length, bool bends)
{
    return lw_max(0, length - SHORT_CORRIDOR) + bends * CELLS_PER_BEND;
}

static void write_criteria(measures level, double *criteria)
{
    double share = level.open_cells / (PACKED_SHARE * level.size.x * level.size.y);
    double squareness = lw_lesser(MOST_WIDTH_PER_HEIGHT * level.size.y / level.size.x,
                                  MOST_HEIGHT_PER_WIDTH * level.size.x / level.size.y);
    double allowance = EXCESS_TO_HALVE * level.rooms + 1;
    double pairs = level.rooms * (level.rooms - 1.0) / 2;
    criteria[LW_COMPACTNESS_CRITERION] = lw_lesser(share, 1) * sqrt(lw_lesser(squareness, 1));
    criteria[LW_CORRIDORS_CRITERION] = allowance / (allowance + level.excess);
    criteria[LW_VARIETY_CRITERION] = 1 - (double)level.like_pairs / (pairs + 1);
}

double lw_layout_fitness(const lw_layout *layout, const lw_assigner *assigner)
{
    const lw_template_library *library = assigner->library;
    const lw_dungeon_settings *settings = library->settings;
    lw_rect bounds = lw_layout_bounds(layout, assigner->graph);
    measures level = {.size = {bounds.width, bounds.height}, .rooms = assigner->graph->room_count};
    for (int index = 0; index < library->count; index++) {
        int uses = layout->assignment.uses[index];
        level.open_cells += uses * library->templates[index].grid.floor_cells;
        level.like_pairs += uses * (uses - 1) / 2;
    }
    for (int link = 0; link < assigner->graph->link_count; link++) {
        const lw_passage *passage = &layout->passages[link];
        level.open_cells += (passage->length + 1 + (passage->length > 0)) * settings->passage_width;
        level.excess += excess_of(passage->length, lw_passage_bends(passage));
    }
    double criteria[LW_MAX_CRITERIA];
    write_criteria(level, criteria);
    const double *weights = settings->weights;
    if (weights[LW_COMPACTNESS_CRITERION] + weights[LW_CORRIDORS_CRITERION] +
            weights[LW_VARIETY_CRITERION] ==
        0)
        return 1;
    lw_mcdm mcdm = lw_mcdm_make((lw_method)settings->method, weights, LW_LAYOUT_CRITERIA);
    return lw_mcdm_fitness(&mcdm, criteria);
}

/* A region without its doorways, if it is a room. */
typedef struct region_shape {
    lw_rect bounds;
    int cells;
    bool is_room;
} region_shape;

/* Rooms are alike that have the same sides and as many cells, however they are turned. */
static int compare_shapes(const void *left, const void *right)
{
    const region_shape *a = left;
    const region_shape *b = right;
    if (a->is_room != b->is_room)
        return a->is_room - b->is_room;
    if (a->cells != b->cells)
        return a->cells - b->cells;
    int longer =
        lw_max(a->bounds.width, a->bounds.height) - lw_max(b->bounds.width, b->bounds.height);
    return longer ? longer
                  : a->bounds.width + a->bounds.height - b->bounds.width - b->bounds.height;
}

static void measure_tilemap(lw_dungeon_scorer *scorer, const lw_tilemap *map)
{
    int count = map->notes->region_count;
    int passage_width = scorer->ruleset.def.passage_width;
    assert(count == scorer->region_count);
    region_shape *shapes = memset(scorer->shapes, 0, (size_t)count * sizeof *shapes);
    measures level = {.size = {map->width, map->height}};
    for (int y = 0; y < map->height; y++) {
        for (int x = 0, cell = lw_cell_at(map, (lw_spot){0, y}); x < map->width; x++, cell++) {
            if (map->regions[cell] == LW_NO_REGION)
                continue;
            region_shape *shape = &shapes[map->regions[cell]];
            level.open_cells++;
            shape->is_room = map->traits[cell] & LW_ROOM_CELL;
            if (shape->is_room && map->traits[cell] & LW_DOORWAY_CELL)
                continue;
            shape->bounds = lw_rects_joined(shape->bounds, (lw_rect){x, y, 1, 1});
            shape->cells++;
        }
    }
    qsort(shapes, (size_t)count, sizeof *shapes, compare_shapes); /* ties may fall in any order */
    for (int i = 0, alike = 0; i < count; i++) {
        const region_shape *shape = &shapes[i];
        bool bends = shape->cells < shape->bounds.width * shape->bounds.height;
        alike = i > 0 && compare_shapes(shape - 1, shape) == 0 ? alike + 1 : 0;
        level.rooms += shape->is_room;
        level.like_pairs += shape->is_room ? alike : 0;
        level.excess += shape->is_room ? 0 : excess_of(shape->cells / passage_width, bends);
    }
    write_criteria(level, scorer->layout_criteria);
}

bool lw_dungeon_scorer_init(lw_dungeon_scorer *scorer, const lw_dungeon_settings *settings,
                            const lw_tilemap *map, lw_effort *effort, lw_arena *arena)
{
    scorer->mcdm = lw_ruleset_mcdm(&scorer->ruleset, (lw_method)settings->method, settings->weights,
                                   LW_DUNGEON_CRITERIA);
    scorer->region_count = map->notes->region_count;
    scorer->shapes = lw_arena_take(arena, (size_t)scorer->region_count, sizeof *scorer->shapes);
    if (!scorer->shapes || !lw_judge_init(&scorer->judge, &scorer->ruleset, effort, arena))
        return false;
    measure_tilemap(scorer, map);
    return true;
}

static void measure(lw_dungeon_scorer *scorer, double *criteria)
{
    /* An evaluation sees the rooms as drawings with walls have left them. */
    if (scorer->ruleset.walled)
        measure_tilemap(scorer, &scorer->judge.walks.map);
    memcpy(criteria, scorer->layout_criteria, sizeof scorer->layout_criteria);
    lw_judge_measure(&scorer->judge, criteria + LW_LAYOUT_CRITERIA);
}

lw_score lw_dungeon_score(lw_dungeon_scorer *scorer, const lw_tilemap *map)
{
    lw_judge_bind(&scorer->judge, map);
    int violation = lw_judge_verify(&scorer->judge, NULL);
    if (violation > 0)
        return (lw_score){.violation = violation};
    double criteria[LW_MAX_CRITERIA];
    measure(scorer, criteria);
    return (lw_score){.fitness = lw_mcdm_fitness(&scorer->mcdm, criteria)};
}

void lw_dungeon_verify(lw_dungeon_scorer *scorer, const lw_tilemap *map, lw_verdict *verdict)
{
    lw_judge_bind(&scorer->judge, map);
    lw_judge_verify(&scorer->judge, verdict);
    measure(scorer, verdict->criteria);
    lw_ruleset_name_criteria(&scorer->ruleset, verdict);
    lw_verdict_score(verdict, &scorer->mcdm);
}

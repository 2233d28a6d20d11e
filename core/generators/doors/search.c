#include "core/generators/doors/doors.h"

#include "core/generators/doors/operators.h"

#include <stdlib.h>
#include <string.h>

enum {
    ROOMS_PER_STEP = 32768
};

typedef struct doors_run {
    lw_searching_run base;
    lw_floor floor;
} doors_run;

static void randomise(void *floor, void *map, lw_random *random)
{
    lw_map_random(floor, map, random);
}

static bool mutate(void *floor, const void *parent, void *child, lw_score bar, lw_random *random)
{
    (void)bar;
    lw_map_mutate(floor, memcpy(child, parent, (size_t)((lw_floor *)floor)->rooms), random);
    return true;
}

static lw_score score(void *floor, void *map, lw_score bar)
{
    (void)bar;
    double criteria[LW_DOORS_CRITERIA_COUNT];
    return lw_map_measure(floor, map, criteria);
}

static void cross(void *floor, const void *first, const void *second, void *child,
                  lw_random *random)
{
    (void)random;
    int rooms = ((lw_floor *)floor)->rooms;
    memcpy(child, first, (size_t)rooms);
    for (int room = rooms / 2; room < rooms; room++)
        lw_map_take_gene(floor, child, second, room);
}

static void move_toward(void *floor, void *map, const void *own_best, const void *swarm_best,
                        const lw_pull *pull, lw_random *random)
{
    for (int room = 0; room < ((lw_floor *)floor)->rooms; room++)
        lw_map_take_gene(floor, map, lw_pull_choose(pull, map, own_best, swarm_best, random), room);
    lw_map_mutate(floor, map, random);
}

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    doors_run *run = untyped_run;
    const lw_doors_settings *settings = def->settings;
    lw_floor_init(&run->floor, settings);
    lw_problem problem = {.context = &run->floor,
                          .genome_size = (size_t)run->floor.rooms,
                          .genes = run->floor.rooms,
                          .evaluations_per_step = ROOMS_PER_STEP / run->floor.rooms,
                          .random = randomise,
                          .mutate = mutate,
                          .score = score,
                          .cross = cross,
                          .move_toward = move_toward};
    run->base.search = lw_search_create(&settings->search, &problem,
                                        lw_random_stream(def->seed, "doors"), &run->base.arena);
    return run->base.search != NULL;
}

static void *create(const lw_run_def *def)
{
    return lw_run_create(sizeof(doors_run), prepare, def);
}

/* Follows the last walk back from the end. */
static void trace_route(const lw_floor *floor, const uint8_t *map, lw_spot *route)
{
    int room = floor->end;
    for (int distance = floor->distances[room]; distance >= 0; distance--) {
        route[distance] = (lw_spot){room % floor->settings->width, room / floor->settings->width};
        int direction = 0;
        while (direction < LW_DIRECTIONS &&
               !(lw_passages(floor, map, room) >> direction & 1 &&
                 floor->distances[room + floor->steps[direction]] == distance - 1))
            direction++;
        room += direction < LW_DIRECTIONS ? floor->steps[direction] : 0;
    }
}

static void *best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    doors_run *run = untyped_run;
    lw_floor *floor = &run->floor;
    const lw_doors_settings *settings = floor->settings;
    const uint8_t *map = lw_search_best(run->base.search);
    lw_map_judge(floor, map, verdict);

    int spots = floor->distances[floor->end] + 1;
    lw_doors_level *level = lw_arena_take(arena, 1, sizeof *level);
    lw_list *rows = lw_arena_take(arena, (size_t)settings->height, sizeof *rows);
    int *cells = lw_arena_take(arena, (size_t)floor->rooms, sizeof *cells);
    char *digits = lw_arena_take(arena, (size_t)floor->rooms, 1);
    lw_spot *route = lw_arena_take(arena, (size_t)spots, sizeof *route);
    if (!level || !rows || !cells || !digits || !route)
        return NULL;
    for (int room = 0; room < floor->rooms; room++) {
        cells[room] = map[room];
        digits[room] = LW_DOORS_ALPHABET[map[room]];
    }
    for (int y = 0; y < settings->height; y++)
        rows[y] = (lw_list){settings->width, cells + (ptrdiff_t)y * settings->width};
    trace_route(floor, map, route);
    *level = (lw_doors_level){.width = settings->width,
                              .height = settings->height,
                              .cells = {settings->height, rows},
                              .rows = {settings->width, settings->height, digits},
                              .start = settings->start,
                              .end = settings->end,
                              .route = {spots, route}};
    return level;
}

/* A map that says where it starts and ends is taken at its word, unless the request does. */
static bool evaluate(const void *given, const void *preset, const void *untyped_level,
                     lw_verdict *verdict, lw_error *error)
{
    const lw_doors_level *level = untyped_level;
    const lw_list *rows = level->cells.items;
    lw_doors_settings settings = *(const lw_doors_settings *)given;
    settings.width = rows[0].count;
    settings.height = level->cells.count;
    settings.start = settings.start.x == LW_UNSET ? level->start : settings.start;
    settings.end = settings.end.x == LW_UNSET ? level->end : settings.end;
    lw_doors_derive(&settings, preset);
    if (!lw_doors_check_places(&settings, error))
        return false;

    uint8_t map[LW_MAX_ROOMS];
    for (int y = 0; y < settings.height; y++) {
        if (rows[y].count != settings.width)
            return lw_fail(error, LW_INVALID_VALUE, "level",
                           "Row %d of cells has %d rooms and row 0 has %d. Make them equal.", y,
                           rows[y].count, settings.width);
        for (int x = 0; x < settings.width; x++)
            map[y * settings.width + x] = (uint8_t)((const int *)rows[y].items)[x];
    }
    lw_floor *floor = malloc(sizeof *floor);
    if (!floor)
        return lw_fail_memory(error);
    lw_floor_init(floor, &settings);
    lw_map_judge(floor, map, verdict);
    free(floor);
    return true;
}

const lw_generator LW_DOORS_GENERATOR = {
    .name = "doors",
    .help = "A grid of rooms with doors on their sides, to cross from a start to an end.",
    .revision = 1,
    .options = LW_DOORS_OPTIONS,
    .settings_size = sizeof(lw_doors_settings),
    .budget_option = "search.generations",
    .presets = LW_DOORS_PRESETS,
    .criteria = LW_DOORS_CRITERIA,
    .level_fields = LW_DOORS_LEVEL_FIELDS,
    .level_size = sizeof(lw_doors_level),
    .tileset = &LW_DOORS_TILESET,
    .derive = lw_doors_derive,
    .check = lw_doors_check,
    .plan = lw_doors_plan,
    .create = create,
    .step = lw_searching_run_step,
    .best = best,
    .destroy = lw_arena_free_owner,
    .evaluate = evaluate,
    .draw = lw_doors_draw,
};

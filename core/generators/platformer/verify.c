#include "core/generators/platformer/verify.h"

#include "core/generators/platformer/check.h"
#include "core/generators/platformer/level.h"

#include <math.h>

/* Costs in the units of lw_plan, as measured. */
static const double WORK_PER_CELL = 20;
static const double LEAST_WORK = 5000;

bool lw_platformer_analysis_init(lw_platformer_analysis *analysis,
                                 const lw_platformer_settings *settings, const lw_grid *rows,
                                 lw_arena *arena)
{
    int places = lw_mover_places(rows->width, rows->height);
    lw_marks *marks = lw_arena_take(arena, (size_t)places, sizeof *marks);
    int *queue = lw_arena_take(arena, (size_t)places, sizeof *queue);
    *analysis = (lw_platformer_analysis){
        .settings = settings,
        .mcdm =
            lw_mcdm_make((lw_method)settings->method, settings->weights, LW_PLATFORMER_CRITERIA),
        .mover = lw_mover_make(settings, rows->width, rows->height, marks, queue),
    };
    return marks && queue && lw_route_finder_init(&analysis->route, places, arena);
}

/* The place of the one `tile`; or 0, which is no cell, if there is not just one. */
static int find_marker(const lw_platformer_mover *mover, const lw_grid *rows, char tile,
                       const char *field, lw_verdict *verdict)
{
    int count = 0;
    int found = 0;
    for (int cell = 0; cell < rows->width * rows->height; cell++) {
        if (rows->cells[cell] == tile) {
            found = cell;
            count++;
        }
    }
    if (count == 1)
        return lw_mover_place(mover, found % rows->width, found / rows->width);
    lw_verdict_violate(verdict, field, count, "A level needs one %c, and this has %d.", tile,
                       count);
    return 0;
}

typedef struct faults {
    int count;
    int x, y; /* of the first */
} faults;

static void add_fault(faults *found, int x, int y)
{
    if (found->count++ == 0) {
        found->x = x;
        found->y = y;
    }
}

static void report(lw_verdict *verdict, const char *field, faults found, const char *what)
{
    if (found.count > 0)
        lw_verdict_violate(verdict, field, found.count, "%s: %d, the first at [%d, %d].", what,
                           found.count, found.x, found.y);
}

static void verify_cells(const lw_platformer_mover *mover, const lw_grid *rows, lw_verdict *verdict)
{
    faults bonuses = {0};
    faults traps = {0};
    for (int y = 0; y < rows->height; y++) {
        for (int x = 0; x < rows->width; x++) {
            int place = lw_mover_place(mover, x, y);
            if (rows->cells[y * rows->width + x] == LW_BONUS &&
                !lw_mover_touches(mover, place, LW_MARKS_SAFE))
                add_fault(&bonuses, x, y);
            if (lw_mover_has(mover, place, LW_MARK_REACHED | LW_MARKS_FOOTHOLD) &&
                !lw_mover_has(mover, place, LW_MARK_RETURNS))
                add_fault(&traps, x, y);
        }
    }
    report(verdict, "bonuses", bonuses, "Bonuses that cannot be fetched on a way to the finish");
    report(verdict, "traps", traps, "Places to stand from which the finish cannot be reached");
}

void lw_platformer_verify(lw_platformer_analysis *analysis, const lw_grid *rows,
                          lw_verdict *verdict)
{
    lw_platformer_mover *mover = &analysis->mover;
    lw_mover_read(mover, rows->cells);
    analysis->start = find_marker(mover, rows, LW_START, "player", verdict);
    analysis->finish = find_marker(mover, rows, LW_FINISH, "exit", verdict);
    if (!analysis->start || !analysis->finish)
        return;
    if (!lw_mover_has(mover, analysis->start, LW_MARK_CLEAR) ||
        lw_mover_has(mover, analysis->start, LW_MARK_FINISH)) {
        lw_verdict_violate(verdict, "player", NAN,
                           "A player %d cells tall has no room of its own at the start.",
                           mover->physics.height);
        return;
    }
    lw_mover_reach(mover, analysis->start);
    verdict->playable = lw_mover_touches(mover, analysis->finish, LW_MARK_REACHED);
    if (!verdict->playable) {
        lw_verdict_violate(verdict, "route", NAN, "No way leads from the start to the finish.");
        return;
    }
    lw_mover_return(mover, analysis->finish);
    verify_cells(mover, rows, verdict);
}

bool lw_platformer_analyse(lw_platformer_analysis *analysis, const lw_platformer_settings *settings,
                           const lw_grid *rows, const lw_stop *stop, lw_arena *arena,
                           lw_verdict *verdict)
{
    if (!lw_platformer_analysis_init(analysis, settings, rows, arena))
        return false;
    analysis->mover.stop = stop;
    lw_platformer_verify(analysis, rows, verdict);
    lw_platformer_score(analysis, rows, verdict);
    return true;
}

/* What the request leaves open, the level may say. */
static lw_platformer_settings settings_for(const lw_evaluation_def *def)
{
    const lw_platformer_level *level = def->level;
    lw_platformer_settings settings = *(const lw_platformer_settings *)def->settings;
    lw_default_int(&settings.gravity, level->gravity);
    lw_default_int(&settings.breakable, level->breakable);
    lw_default_int(&settings.physics.height, level->player_height);
    lw_platformer_derive(&settings, def->preset);
    return settings;
}

/* On a wall of ladders, every cell has every jump. */
double lw_platformer_evaluation_work(const lw_evaluation_def *def)
{
    const lw_grid *rows = &((const lw_platformer_level *)def->level)->rows;
    lw_platformer_settings settings = settings_for(def);
    const lw_physics *physics = &settings.physics;
    int jumps = settings.gravity ? physics->jump_height * (2 * physics->jump_distance + 1) : 0;
    return LEAST_WORK + (WORK_PER_CELL + jumps) * rows->width * rows->height;
}

bool lw_platformer_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error)
{
    const lw_platformer_level *level = def->level;
    lw_platformer_settings settings = settings_for(def);
    if (!lw_platformer_check_rules(&settings, error))
        return false;
    lw_arena arena = {0};
    lw_platformer_analysis analysis;
    bool judged =
        lw_platformer_analyse(&analysis, &settings, &level->rows, def->stop, &arena, verdict);
    lw_arena_free(&arena);
    return judged || lw_fail_memory(error);
}

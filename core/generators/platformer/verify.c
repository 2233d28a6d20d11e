#include "core/generators/platformer/verify.h"

#include <math.h>

bool lw_platformer_judge_init(lw_platformer_judge *judge, const lw_platformer_settings *settings,
                              const lw_grid *rows, lw_arena *arena)
{
    int places = lw_climber_places(rows->width, rows->height);
    uint8_t *marks = lw_arena_take(arena, (size_t)places, sizeof *marks);
    int *queue = lw_arena_take(arena, (size_t)places, sizeof *queue);
    *judge = (lw_platformer_judge){
        .settings = settings,
        .mcdm =
            lw_mcdm_make((lw_method)settings->method, settings->weights, LW_PLATFORMER_CRITERIA),
        .climber = lw_climber_make(settings, rows->width, rows->height, marks, queue),
    };
    return marks && queue && lw_route_finder_init(&judge->route, places, arena);
}

/* The place of the one `tile`; or 0, which is no cell, if there is not just one. */
static int find_marker(const lw_climber *climber, const lw_grid *rows, char tile, const char *field,
                       lw_verdict *verdict)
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
        return lw_climber_place(climber, found % rows->width, found / rows->width);
    lw_verdict_violate(verdict, field, count, "A level needs one %c, and this has %d.", tile,
                       count);
    return 0;
}

typedef struct faults {
    int count;
    int x, y; /* of the first */
} faults;

static void note_fault(faults *found, int x, int y)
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

static void judge_cells(const lw_climber *climber, const lw_grid *rows, lw_verdict *verdict)
{
    faults bonuses = {0};
    faults traps = {0};
    for (int y = 0; y < rows->height; y++) {
        for (int x = 0; x < rows->width; x++) {
            int place = lw_climber_place(climber, x, y);
            bool safe = lw_climber_has(climber, place, LW_MARKS_SAFE);
            if (!safe && rows->cells[y * rows->width + x] == LW_BONUS)
                note_fault(&bonuses, x, y);
            if (!safe && lw_climber_has(climber, place, LW_MARK_REACHED | LW_MARK_STANDS))
                note_fault(&traps, x, y);
        }
    }
    report(verdict, "bonuses", bonuses, "Bonuses that cannot be fetched on a way to the finish");
    report(verdict, "traps", traps, "Places to stand from which the finish cannot be reached");
}

void lw_platformer_prove(lw_platformer_judge *judge, const lw_grid *rows, lw_verdict *verdict)
{
    lw_climber *climber = &judge->climber;
    lw_climber_read(climber, rows->cells);
    judge->start = find_marker(climber, rows, LW_START, "player", verdict);
    judge->finish = find_marker(climber, rows, LW_FINISH, "exit", verdict);
    if (!judge->start || !judge->finish)
        return;
    lw_climber_reach(climber, judge->start);
    verdict->playable = lw_climber_has(climber, judge->finish, LW_MARK_REACHED);
    if (!verdict->playable) {
        lw_verdict_violate(verdict, "route", NAN, "No way leads from the start to the finish.");
        return;
    }
    lw_climber_return(climber, judge->finish);
    judge_cells(climber, rows, verdict);
}

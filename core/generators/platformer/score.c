/* The measured difficulty and the criteria, which all come from the tiles and the route. */
#include "core/generators/platformer/verify.h"
#include "core/mcdm/challenge.h"

#include <math.h>

enum {
    STRETCH = 10, /* cells of the route */
    /* How far under the player a danger still threatens, since a missed jump ends there. */
    DROP = 3,
};

/* Without gravity the four are the directions instead. */
typedef enum gait {
    WALKING,
    JUMPING,
    CLIMBING,
    FALLING,
    GAITS,
} gait;

/* A part of the difficulty: its share of the whole, and the rate that earns all of that. */
typedef struct difficulty_part {
    double share;
    double full_rate;
} difficulty_part;

static const difficulty_part PERIL = {0.4, 0.42};     /* route cells near a deadly tile */
static const difficulty_part COMBAT = {0.3, 0.28};    /* route cells near an enemy */
static const difficulty_part AGILITY = {0.15, 0.11};  /* jumps, or forced turns without gravity */
static const difficulty_part ENDURANCE = {0.15, 0.1}; /* route cells, a cell of the level */

typedef struct route_counts {
    int cells;
    int perilous;
    int contested;
    int feats;
    int gaits[GAITS];
    int lively_stretches;
    int last_lively_stretch;
} route_counts;

static bool is_near(const lw_grid *rows, int x, int y, int below, char tile)
{
    for (int row = lw_max(0, y - 1); row <= lw_min(rows->height - 1, y + below); row++) {
        for (int column = lw_max(0, x - 1); column <= lw_min(rows->width - 1, x + 1); column++) {
            if (rows->cells[row * rows->width + column] == tile)
                return true;
        }
    }
    return false;
}

static gait gait_of(const lw_platformer_mover *mover, int place, lw_platformer_move move)
{
    if (!mover->gravity)
        return (gait)(move.rise != 0 ? 2 + (move.rise > 0) : move.run > 0);
    if (lw_mover_jumps(mover, place, move))
        return JUMPING;
    if (move.rise == 0)
        return WALKING;
    return lw_mover_has(mover, place, LW_MARK_STANDS) ? CLIMBING : FALLING;
}

static void enter(route_counts *counts, lw_platformer_mover *mover, const lw_grid *rows, int place,
                  bool feat)
{
    int x = lw_mover_x(mover, place);
    int y = lw_mover_y(mover, place);
    int below = mover->gravity ? DROP : 1;
    bool perilous = is_near(rows, x, y, below, LW_DEADLY);
    bool contested = is_near(rows, x, y, below, LW_ENEMY);
    bool lively = feat || perilous || contested || rows->cells[y * rows->width + x] == LW_BONUS;
    int stretch = counts->cells++ / STRETCH;
    if (lively && stretch != counts->last_lively_stretch) {
        counts->lively_stretches++;
        counts->last_lively_stretch = stretch;
    }
    counts->perilous += perilous;
    counts->contested += contested;
    mover->marks[place] |= LW_MARK_SCRATCH;
}

/* Whether the player stands on a block that the route has broken already. */
static bool stands_on_broken(const lw_platformer_mover *mover, const lw_grid *rows, int place)
{
    int below = (lw_mover_y(mover, place) + 1) * rows->width + lw_mover_x(mover, place);
    return mover->breaks_blocks && mover->gravity && below < rows->width * rows->height &&
           rows->cells[below] == LW_BLOCK &&
           lw_mover_touches(mover, place + mover->pitch, LW_MARK_SCRATCH);
}

/* Follows the route, and leaves its cells marked SCRATCH. */
static route_counts travel(lw_platformer_analysis *analysis, const lw_grid *rows)
{
    lw_platformer_mover *mover = &analysis->mover;
    route_counts counts = {.last_lively_stretch = -1};
    int place = analysis->start;
    lw_platformer_move before = {0};
    for (int i = 0; i < analysis->route.move_count; i++) {
        lw_platformer_move move = analysis->route.moves[i];
        gait now = gait_of(mover, place, move);
        int ahead = lw_mover_after(mover, place, before);
        bool feat = mover->gravity ? now == JUMPING : !lw_mover_has(mover, ahead, LW_MARK_CLEAR);
        analysis->needs_regrowth |= move.rise >= 0 && stands_on_broken(mover, rows, place);
        counts.feats += feat;
        counts.gaits[now] += lw_move_length(move);
        for (int step = 0; step < lw_move_length(move); step++) {
            place = lw_mover_after(mover, place, lw_move_step(move, step));
            enter(&counts, mover, rows, place, feat);
        }
        before = move;
    }
    return counts;
}

static double fullness(difficulty_part part, int count, int among)
{
    return fmin(1, count / (part.full_rate * among));
}

static double difficulty_of(const route_counts *counts, int area)
{
    return fmin(1, PERIL.share * fullness(PERIL, counts->perilous, counts->cells) +
                       COMBAT.share * fullness(COMBAT, counts->contested, counts->cells) +
                       AGILITY.share * fullness(AGILITY, counts->feats, counts->cells) +
                       ENDURANCE.share * fullness(ENDURANCE, counts->cells, area));
}

/* The Gini-Simpson index, scaled so that an even mix earns 1. */
static double variety_of(const route_counts *counts)
{
    double alike = 0;
    for (int i = 0; i < GAITS; i++) {
        double share = (double)counts->gaits[i] / counts->cells;
        alike += share * share;
    }
    return fmin(1, (1 - alike) * GAITS / (GAITS - 1));
}

static void score_cells(const lw_platformer_mover *mover, const lw_grid *rows, double *criteria)
{
    int bonuses = 0;
    int aside = 0;
    int footholds = 0;
    int reached = 0;
    for (int y = 0; y < rows->height; y++) {
        for (int x = 0; x < rows->width; x++) {
            int place = lw_mover_place(mover, x, y);
            bool bonus = rows->cells[y * rows->width + x] == LW_BONUS;
            bonuses += bonus;
            aside += bonus && !lw_mover_touches(mover, place, LW_MARK_SCRATCH);
            footholds += lw_mover_has(mover, place, LW_MARKS_FOOTHOLD);
            reached += lw_mover_has(mover, place, LW_MARKS_FOOTHOLD | LW_MARK_REACHED);
        }
    }
    criteria[LW_PLATFORMER_DETOUR] = (double)aside / lw_max(1, bonuses);
    criteria[LW_PLATFORMER_ACCESS] = (double)reached / lw_max(1, footholds);
}

void lw_platformer_score(lw_platformer_analysis *analysis, const lw_grid *rows, lw_verdict *verdict)
{
    analysis->route.move_count = analysis->route_cells = 0;
    analysis->difficulty = 0;
    analysis->needs_regrowth = false;
    if (verdict->playable &&
        lw_route_finder_find(&analysis->route, &analysis->mover, analysis->start)) {
        route_counts counts = travel(analysis, rows);
        int area = rows->width * rows->height;
        int stretches = (counts.cells + STRETCH - 1) / STRETCH;
        analysis->route_cells = counts.cells + 1;
        analysis->difficulty = difficulty_of(&counts, area);

        double *criteria = verdict->criteria;
        criteria[LW_PLATFORMER_CHALLENGE] =
            lw_challenge(analysis->difficulty, analysis->settings->difficulty, 0);
        criteria[LW_PLATFORMER_ROUTE] = fullness(ENDURANCE, counts.cells, area);
        criteria[LW_PLATFORMER_VARIETY] = variety_of(&counts);
        criteria[LW_PLATFORMER_PACING] = (double)counts.lively_stretches / stretches;
        score_cells(&analysis->mover, rows, criteria);
    }
    lw_verdict_score(verdict, &analysis->mcdm);
}

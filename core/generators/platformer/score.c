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
typedef struct strain {
    double share;
    double full_rate;
} strain;

static const strain PERIL = {0.4, 0.42};     /* route cells near a deadly tile */
static const strain COMBAT = {0.3, 0.28};    /* route cells near an enemy */
static const strain AGILITY = {0.15, 0.11};  /* jumps, or forced turns without gravity */
static const strain ENDURANCE = {0.15, 0.1}; /* route cells, a cell of the level */

typedef struct journey {
    int cells;
    int perilous;
    int contested;
    int feats;
    int gaits[GAITS];
    int lively_stretches;
    int last_lively_stretch;
} journey;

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

static gait gait_of(const lw_climber *climber, int place, lw_leap move)
{
    if (!climber->gravity)
        return (gait)(move.rise != 0 ? 2 + (move.rise > 0) : move.run > 0);
    if (lw_climber_jumps(climber, place, move))
        return JUMPING;
    if (move.rise == 0)
        return WALKING;
    return lw_climber_has(climber, place, LW_MARK_STANDS) ? CLIMBING : FALLING;
}

static void enter(journey *trip, lw_climber *climber, const lw_grid *rows, int place, bool feat)
{
    int x = lw_climber_x(climber, place);
    int y = lw_climber_y(climber, place);
    int below = climber->gravity ? DROP : 1;
    bool perilous = is_near(rows, x, y, below, LW_DEADLY);
    bool contested = is_near(rows, x, y, below, LW_ENEMY);
    bool lively = feat || perilous || contested || rows->cells[y * rows->width + x] == LW_BONUS;
    int stretch = trip->cells++ / STRETCH;
    if (lively && stretch != trip->last_lively_stretch) {
        trip->lively_stretches++;
        trip->last_lively_stretch = stretch;
    }
    trip->perilous += perilous;
    trip->contested += contested;
    climber->marks[place] |= LW_MARK_NOTED;
}

/* Follows the route, and leaves its cells NOTED. */
static journey travel(lw_platformer_judge *judge, const lw_grid *rows)
{
    lw_climber *climber = &judge->climber;
    journey trip = {.last_lively_stretch = -1};
    int place = judge->start;
    lw_leap before = {0};
    for (int i = 0; i < judge->route.move_count; i++) {
        lw_leap move = judge->route.moves[i];
        gait now = gait_of(climber, place, move);
        int ahead = lw_climber_after(climber, place, before);
        bool feat =
            climber->gravity ? now == JUMPING : !lw_climber_has(climber, ahead, LW_MARK_CLEAR);
        trip.feats += feat;
        trip.gaits[now] += lw_leap_length(move);
        for (int step = 0; step < lw_leap_length(move); step++) {
            place = lw_climber_after(climber, place, lw_leap_step(move, step));
            enter(&trip, climber, rows, place, feat);
        }
        before = move;
    }
    return trip;
}

static double fullness(strain part, int count, int among)
{
    return fmin(1, count / (part.full_rate * among));
}

static double difficulty_of(const journey *trip, int area)
{
    return fmin(1, PERIL.share * fullness(PERIL, trip->perilous, trip->cells) +
                       COMBAT.share * fullness(COMBAT, trip->contested, trip->cells) +
                       AGILITY.share * fullness(AGILITY, trip->feats, trip->cells) +
                       ENDURANCE.share * fullness(ENDURANCE, trip->cells, area));
}

/* The Gini-Simpson index, scaled so that an even mix earns 1. */
static double variety_of(const journey *trip)
{
    double alike = 0;
    for (int i = 0; i < GAITS; i++) {
        double share = (double)trip->gaits[i] / trip->cells;
        alike += share * share;
    }
    return fmin(1, (1 - alike) * GAITS / (GAITS - 1));
}

static void score_cells(const lw_climber *climber, const lw_grid *rows, double *criteria)
{
    int bonuses = 0;
    int aside = 0;
    int footholds = 0;
    int reached = 0;
    for (int y = 0; y < rows->height; y++) {
        for (int x = 0; x < rows->width; x++) {
            int place = lw_climber_place(climber, x, y);
            bool bonus = rows->cells[y * rows->width + x] == LW_BONUS;
            bonuses += bonus;
            aside += bonus && !lw_climber_has(climber, place, LW_MARK_NOTED);
            footholds += lw_climber_has(climber, place, LW_MARK_STANDS);
            reached += lw_climber_has(climber, place, LW_MARK_STANDS | LW_MARK_REACHED);
        }
    }
    criteria[LW_PLATFORMER_DETOUR] = (double)aside / lw_max(1, bonuses);
    criteria[LW_PLATFORMER_ACCESS] = (double)reached / lw_max(1, footholds);
}

void lw_platformer_score(lw_platformer_judge *judge, const lw_grid *rows, lw_verdict *verdict)
{
    judge->route.move_count = judge->route_cells = 0;
    judge->difficulty = 0;
    if (verdict->playable) {
        lw_route_finder_find(&judge->route, &judge->climber, judge->start, judge->finish);
        journey trip = travel(judge, rows);
        int area = rows->width * rows->height;
        int stretches = (trip.cells + STRETCH - 1) / STRETCH;
        judge->route_cells = trip.cells + 1;
        judge->difficulty = difficulty_of(&trip, area);

        double *criteria = verdict->criteria;
        criteria[LW_PLATFORMER_CHALLENGE] =
            lw_challenge(judge->difficulty, judge->settings->difficulty, 0);
        criteria[LW_PLATFORMER_ROUTE] = fullness(ENDURANCE, trip.cells, area);
        criteria[LW_PLATFORMER_VARIETY] = variety_of(&trip);
        criteria[LW_PLATFORMER_PACING] = (double)trip.lively_stretches / stretches;
        score_cells(&judge->climber, rows, criteria);
    }
    lw_verdict_score(verdict, &judge->mcdm);
}

/* A run makes attempts. Each takes the graph or draws one, compares layouts of it, polishes the
 * best and furnishes that. The first is nearly always the last; another follows where a mission's
 * graph would not fit, or the rules could not be kept in the layout. */
#include "core/generators/dungeon/build.h"

#include "core/generators/dungeon/check.h"
#include "core/generators/dungeon/contents/furnishing.h"
#include "core/generators/dungeon/graph/stairs.h"
#include "core/generators/dungeon/layout/landings.h"
#include "core/generators/dungeon/layout/search.h"
#include "core/generators/dungeon/layout/views.h"
#include "core/generators/dungeon/level.h"
#include "core/generators/dungeon/mission/mission.h"
#include "core/rules/language/work.h"

#include <math.h>
#include <stdio.h>

/* In the layout search's units of effort. */
enum {
    /* Each candidate buys so much to find any layout. It is ample, since a failure is a refusal. */
    EFFORT_TO_FIND = 10000000,
    EFFORT_TO_FIND_PER_ROOM = 100000,

    EFFORT_TO_IMPROVE_PER_ROOM = 2500, /* and so much for better ones, once there is one */
    EFFORT_PER_MISSION_ROOM = 30000,   /* on the first graph; each that does not fit adds as much */
    EFFORT_PER_STEP = 60000,           /* under a millisecond */
    WORK_PER_EFFORT = 4,               /* one of them in the units of lw_effort */
};

enum {
    POLISH_PASSES = 2, /* so that a room can use the space that later ones gave up in the first */
    REPAIRS = 48, /* edits that a layout gets to keep the rules, which `edits` does not count */
    CANDIDATES_PER_RETRY = 2, /* buy one more attempt, where the rules could not be kept */
    GROWTH_FRAMES = 16,       /* generations that show the first layout as it grows */

    /* For a plan's guess at the level's size. */
    USUAL_STOCK_SIDE = 11,
    USUAL_SLACK = 2, /* the cells between two rooms, beyond the shortest corridor */
};

/* What a layout loses of its fitness if no way out has a view. It outweighs the usual difference
 * between two layouts. */
static const double SPOILT_VIEWS_LOSS = 0.3;

/* And for each step from stairs to the centre of their room, where a designer would put them. */
static const double LOSS_PER_STEP_OFF_CENTRE = 0.02;

typedef struct attempt {
    lw_arena arena;
    lw_room_graph *graph;
    lw_assigner assigner;
    lw_assignment first;
    lw_layout_search search;
    int64_t effort_limit;

    lw_layout best; /* once `layouts` is above 0 */
    double best_fitness;
    int layouts;
    int polished; /* moves */

    lw_furnishing furnishing; /* once it has a carving */
    int edits;
    int repairs;
} attempt;

typedef struct dungeon_run dungeon_run;

/* Works for about a millisecond, and returns whether a watcher should be shown the result. */
typedef bool stage(dungeon_run *run);

struct dungeon_run {
    lw_arena arena;
    const lw_dungeon_settings *settings;
    lw_effort work;
    lw_template_library library;
    lw_random mission_random;
    lw_random layout_random;
    lw_random contents_random;
    lw_random tower_random; /* the same on every floor */

    stage *next; /* NULL at the end */
    attempt *current;
    attempt *leader;  /* the best of those before it, or NULL */
    int missions;     /* graphs that it has drawn */
    bool looks_ahead; /* every attempt without has failed */
    int furnished;    /* attempts */
    int64_t effort_left;
    bool lacks_memory;
    lw_error no_graph; /* why a mission drew none that its templates could serve */

    int last_generation;
    lw_progress progress;
};

static stage begin_attempt, lay_out, polish, furnish, edit;

static int planned_generations(const lw_dungeon_settings *settings)
{
    return GROWTH_FRAMES + settings->candidates + settings->edits;
}

/* A given graph is connected, so it has at most one room more than it has links. */
static int most_rooms(const lw_dungeon_settings *settings)
{
    return lw_dungeon_has_graph(settings) ? lw_min(settings->links.count + 1, LW_MAX_DUNGEON_ROOMS)
                                          : settings->mission.rooms;
}

static int64_t effort_to_find(const lw_dungeon_settings *settings)
{
    return (int64_t)settings->candidates *
           (EFFORT_TO_FIND + EFFORT_TO_FIND_PER_ROOM * most_rooms(settings));
}

static bool run_out_of_memory(dungeon_run *run)
{
    run->lacks_memory = true;
    run->next = NULL;
    return true;
}

static lw_score score_of(const attempt *made)
{
    return made && made->furnishing.carving ? made->furnishing.score : LW_WORST_SCORE;
}

static attempt *best_attempt(const dungeon_run *run)
{
    bool has_begun = run->current && run->current->search.chains.count > 0;
    return !has_begun || lw_score_beats(score_of(run->leader), score_of(run->current))
               ? run->leader
               : run->current;
}

/* Follows when no more layouts can be sought. A run that has found none begins again, if there are
 * doors that it has not tried. */
static bool give_up_layouts(dungeon_run *run)
{
    run->next = NULL;
    if (run->furnished > 0 || !lw_template_library_open_spare_doors(&run->library))
        return false;
    run->missions = 0;
    run->effort_left = effort_to_find(run->settings);
    run->next = begin_attempt;
    return !lw_template_library_orient(&run->library, &run->arena) && run_out_of_memory(run);
}

/* A mission's graph had no rooms for the stairs. It costs its share, so that the draws end. */
static bool pass_over_graph(dungeon_run *run)
{
    if (run->no_graph.code == LW_OUT_OF_MEMORY)
        return run_out_of_memory(run);
    run->effort_left -= run->current->effort_limit;
    return run->effort_left <= 0 && give_up_layouts(run);
}

static bool begin_attempt(dungeon_run *run)
{
    const lw_dungeon_settings *settings = run->settings;
    attempt *leader = best_attempt(run);
    lw_arena_free_owner(leader == run->leader ? run->current : run->leader);
    run->leader = leader;
    attempt *made = run->current = lw_arena_new_owner(sizeof *made);
    if (!made || !(made->graph = lw_room_graph_new(&made->arena)))
        return run_out_of_memory(run);

    made->effort_limit = run->effort_left;
    if (lw_dungeon_has_graph(settings)) {
        lw_room_graph_read(made->graph, settings, &run->no_graph);
        lw_assigner_init(&made->assigner, &run->library, made->graph, &made->first, &run->no_graph);
    } else if (lw_mission_draw(made->graph, &run->library, &run->mission_random, &made->assigner,
                               &made->first, &run->no_graph)) {
        int64_t share =
            (int64_t)++run->missions * settings->mission.rooms * EFFORT_PER_MISSION_ROOM;
        made->effort_limit = share < run->effort_left ? share : run->effort_left;
    } else {
        return give_up_layouts(run);
    }
    if (settings->floor != LW_UNSET &&
        !lw_stairs_add(made->graph, settings, run->tower_random, &made->arena, &run->no_graph))
        return pass_over_graph(run);
    lw_random random = {lw_random_bits(&run->layout_random)};
    if (!lw_layout_search_init(&made->search, &made->assigner, random, &made->arena) ||
        !lw_layout_init(&made->best, made->graph, &made->arena))
        return run_out_of_memory(run);
    lw_layout_search_begin(&made->search, &made->first);
    run->next = lay_out;
    return false;
}

static void keep_layout(dungeon_run *run)
{
    attempt *made = run->current;
    double fitness = lw_layout_fitness(&made->search.settled, &made->assigner);
    fitness *= 1 - SPOILT_VIEWS_LOSS * lw_spoilt_view_share(&made->search.settled, made->graph);
    fitness /=
        1 + LOSS_PER_STEP_OFF_CENTRE * lw_stairs_off_centre(&made->search.settled, made->graph);
    if (made->layouts++ == 0 || fitness > made->best_fitness) {
        lw_layout_copy(&made->best, &made->search.settled, made->graph);
        made->best_fitness = fitness;
    }
    run->progress.evaluations++;
    made->effort_limit =
        (int64_t)run->settings->candidates * made->graph->room_count * EFFORT_TO_IMPROVE_PER_ROOM;
    if (made->layouts < run->settings->candidates)
        lw_layout_search_begin(&made->search, &made->first);
    else
        made->effort_limit = 0;
}

static bool lay_out(dungeon_run *run)
{
    attempt *made = run->current;
    lw_layout_search *search = &made->search;
    int all = made->graph->room_count;
    int64_t pause = lw_layout_search_effort(search) + EFFORT_PER_STEP;
    while (lw_layout_search_effort(search) < made->effort_limit) {
        lw_layout_search_advance(search);
        int rooms = lw_layout_search_rooms(search);
        if (rooms == all) {
            keep_layout(run);
            return true;
        }
        if (made->layouts == 0 && rooms * GROWTH_FRAMES > (run->progress.generation + 1) * all)
            return true;
        if (lw_layout_search_effort(search) >= pause)
            return false;
    }
    run->effort_left -= lw_layout_search_effort(search);
    run->work.spent += WORK_PER_EFFORT * lw_layout_search_effort(search);
    if (made->layouts > 0) {
        lw_layout_search_resume(search, &made->best);
        run->next = polish;
    } else if (run->effort_left > 0) {
        run->next = begin_attempt;
    } else {
        return give_up_layouts(run);
    }
    return false;
}

static bool polish(dungeon_run *run)
{
    attempt *made = run->current;
    lw_layout_search *search = &made->search;
    int rooms = made->graph->room_count;
    int64_t pause = lw_layout_search_effort(search) + EFFORT_PER_STEP;
    while (made->polished < POLISH_PASSES * rooms) {
        if (lw_layout_search_effort(search) >= pause)
            return false;
        lw_layout_search_polish(search, search->chains.order[made->polished++ % rooms]);
    }
    lw_layout_copy(&made->best, &search->mover.layout, made->graph);
    run->next = furnish;
    return true;
}

/* Gives a run that has failed its attempts again, if a placer that looks ahead could do better. */
static bool begin_looking_ahead(dungeon_run *run)
{
    const lw_placer *placer = &run->current->furnishing.placer;
    if (placer->looks_ahead || run->effort_left <= 0 || !lw_looking_ahead_helps(placer->ruleset))
        return false;
    run->furnished = 0;
    return run->looks_ahead = true;
}

static void choose_next_edit(dungeon_run *run, bool can_edit)
{
    const attempt *made = run->current;
    bool may_retry =
        run->furnished <= run->settings->candidates / CANDIDATES_PER_RETRY && run->effort_left > 0;
    if (made->furnishing.score.violation == 0)
        run->next = can_edit && made->edits < run->settings->edits ? edit : NULL;
    else if (can_edit && made->repairs < REPAIRS)
        run->next = edit;
    else
        run->next = may_retry || begin_looking_ahead(run) ? begin_attempt : NULL;
    run->progress.evaluations++;
}

static bool furnish(dungeon_run *run)
{
    attempt *made = run->current;
    lw_carving *carving = lw_carve(&made->best, &made->assigner, &run->work, &made->arena);
    lw_random random = {lw_random_bits(&run->contents_random)};
    if (!carving ||
        !lw_furnishing_begin(&made->furnishing, carving, random, run->looks_ahead, &made->arena))
        return run_out_of_memory(run);
    run->furnished++;
    choose_next_edit(run, carving->scorer.ruleset.present != 0);
    return true;
}

static bool edit(dungeon_run *run)
{
    attempt *made = run->current;
    if (made->furnishing.score.violation > 0)
        made->repairs++;
    else
        made->edits++;
    choose_next_edit(run, lw_furnishing_edit(&made->furnishing));
    return made->furnishing.score.violation == 0;
}

const lw_progress *lw_dungeon_step(void *untyped_run)
{
    dungeon_run *run = untyped_run;
    lw_progress *progress = &run->progress;
    bool is_worth_showing = run->next(run);
    progress->finished = !run->next;
    progress->work = run->work.spent;
    progress->generation_ended =
        progress->finished || (is_worth_showing && progress->generation + 1 < run->last_generation);
    progress->generation += progress->generation_ended;
    double fitness = lw_earned_fitness(score_of(run->current));
    lw_progress_set_fitness(progress, fitness, fitness);
    return progress;
}

/* The stream of a stage, which differs from floor to floor. */
static lw_random stream_of(const lw_run_def *def, const char *name)
{
    const lw_dungeon_settings *settings = def->settings;
    lw_random random = lw_random_stream(def->seed, name);
    return settings->floor == LW_UNSET ? random : lw_floor_stream(random, settings->floor);
}

static bool prepare(void *untyped_run, const lw_run_def *def)
{
    dungeon_run *run = untyped_run;
    run->settings = def->settings;
    run->work = (lw_effort){.stop = def->stop, .most = def->max_work};
    run->mission_random = stream_of(def, "mission");
    run->layout_random = stream_of(def, "layout");
    run->contents_random = stream_of(def, "contents");
    run->tower_random = lw_random_stream(def->seed, "floors");
    run->effort_left = effort_to_find(run->settings);
    run->last_generation = planned_generations(run->settings);
    run->progress.generation = -1;
    run->next = begin_attempt;
    return lw_template_library_read(&run->library, run->settings, &run->arena, &run->no_graph) &&
           (!run->library.has_spare_doors ||
            lw_dungeon_check_library(&run->library, &run->arena, &run->no_graph)) &&
           lw_template_library_orient(&run->library, &run->arena);
}

void *lw_dungeon_create(const lw_run_def *def)
{
    return lw_run_create(sizeof(dungeon_run), prepare, def);
}

void lw_dungeon_destroy(void *untyped_run)
{
    dungeon_run *run = untyped_run;
    if (run) {
        lw_arena_free_owner(run->current);
        lw_arena_free_owner(run->leader);
    }
    lw_arena_free_owner(run);
}

static void report_stairs_misfit(const dungeon_run *run, const attempt *made, const char *frame,
                                 lw_verdict *verdict)
{
    const lw_room_graph *graph = made->graph;
    lw_verdict_violate(verdict, "stairs_apart", NAN,
                       "The rooms from %s to %s would not fit%s between stairs that are %d cells "
                       "apart, with corridors of %d to %d cells.",
                       graph->rooms[graph->first].name, graph->rooms[graph->last].name, frame,
                       lw_stairs_apart(run->settings), run->settings->corridor.min,
                       run->settings->corridor.max);
}

/* Names the loop or the link that the search gave up most often. */
static void report_misfit(const dungeon_run *run, const attempt *made, lw_verdict *verdict)
{
    const lw_dungeon_settings *settings = run->settings;
    const lw_room_graph *graph = made->graph;
    int link = lw_layout_search_hardest_link(&made->search);
    int rooms[LW_MAX_DUNGEON_ROOMS] = {graph->links[link].from, graph->links[link].to};
    int loop = lw_shortest_loop(graph, link, rooms);
    char frame[sizeof " within 512 x 512" + 16] = "";
    if (settings->width != LW_UNSET || settings->height != LW_UNSET)
        snprintf(frame, sizeof frame, " within %d x %d", lw_dungeon_frame(settings).x,
                 lw_dungeon_frame(settings).y);
    if (graph->has_stairs && !made->search.has_joined_stairs) {
        report_stairs_misfit(run, made, frame, verdict);
        return;
    }
    lw_verdict_violate(
        verdict, lw_dungeon_has_graph(settings) ? lw_link_path(link).text : "mission", NAN,
        "The %s %s would not fit%s, with corridors of %d to %d cells.",
        loop > 0 ? "loop of" : "link between", lw_room_list_of(graph, rooms, lw_max(loop, 2)).text,
        frame, settings->corridor.min, settings->corridor.max);
}

/* The rooms that are laid out so far, which may be none. */
static lw_carving *carve_bare(dungeon_run *run, const attempt *made, lw_arena *arena)
{
    if (made)
        return lw_carve(made->layouts > 0 ? &made->best : &made->search.settled, &made->assigner,
                        &run->work, arena);
    lw_assigner *no_rooms = lw_arena_take(arena, 1, sizeof *no_rooms);
    lw_layout *layout = lw_arena_take(arena, 1, sizeof *layout);
    if (!no_rooms || !layout || !(no_rooms->graph = lw_room_graph_new(arena)))
        return NULL;
    no_rooms->library = &run->library;
    return lw_carve(layout, no_rooms, &run->work, arena);
}

static void *make_best(dungeon_run *run, lw_arena *arena, lw_verdict *verdict)
{
    const attempt *made = best_attempt(run);
    if (made && made->furnishing.carving)
        return lw_dungeon_level_make(made->furnishing.carving, arena, verdict);

    /* Bare rooms break counts and rules too, but that is not what is wrong with them. */
    lw_carving *carving = carve_bare(run, made, arena);
    void *level = carving ? lw_dungeon_level_make(carving, arena, verdict) : NULL;
    verdict->violation_count = 0;
    verdict->playable = false;
    verdict->fitness = 0;
    if (!made)
        lw_verdict_violate(verdict, run->no_graph.field, NAN, "%s", run->no_graph.detail);
    else if (made->layouts == 0)
        report_misfit(run, made, verdict);
    else
        lw_verdict_violate(verdict, "tiles", NAN, "The rooms are not furnished yet.");
    return level;
}

void *lw_dungeon_best(void *untyped_run, lw_arena *arena, lw_verdict *verdict)
{
    dungeon_run *run = untyped_run;
    lw_effort kept = lw_effort_suspend(&run->work);
    void *level = run->lacks_memory ? NULL : make_best(run, arena, verdict);
    run->work = kept;
    return level;
}

/* The usual cost, for a level of a likely size. A graph that does not fit, or rules that
 * need many attempts, cost more; the run counts that against its most. */
lw_plan lw_dungeon_plan(const void *untyped_settings)
{
    const lw_dungeon_settings *settings = untyped_settings;
    const lw_template_def *templates = settings->templates.items;
    int rooms = most_rooms(settings);
    int pitch = settings->stock ? USUAL_STOCK_SIDE : 0;
    for (int i = 0; i < settings->templates.count; i++)
        pitch = lw_max(pitch, lw_max(templates[i].rows.width, templates[i].rows.height));
    int side = (int)(sqrt(rooms) * (pitch + settings->corridor.min + USUAL_SLACK));
    lw_spot frame = lw_dungeon_frame(settings);
    lw_spot fixed = lw_dungeon_fixed_size(settings);
    lw_spot size = {lw_clamp(side, fixed.x, frame.x), lw_clamp(side, fixed.y, frame.y)};
    lw_ruleset_def def = lw_dungeon_ruleset_def(settings, size, NULL, 0);
    lw_arena arena = {0};
    lw_ruleset ruleset;
    bool has_ruleset = lw_ruleset_init(&ruleset, &def, &arena);
    double each = has_ruleset ? lw_placing_work(&ruleset) : 0;
    double vain = has_ruleset ? lw_vain_placing_work(&ruleset) : 0;
    lw_arena_free(&arena);
    double effort = (double)settings->candidates * rooms * EFFORT_TO_IMPROVE_PER_ROOM;
    return (lw_plan){.generations = planned_generations(settings),
                     .work = WORK_PER_EFFORT * effort + each * (1 + settings->edits) + vain};
}

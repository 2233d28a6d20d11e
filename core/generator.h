/* The generator seam: all that the rest of the program knows of a kind of level.
 *
 * Settings and levels are structs of the generator's own, described by its field tables. Any
 * thread may call any operation; a run may move between threads but has one user at a time.
 *
 * Once a `stop` is requested, the operation under way returns within a few milliseconds. What it
 * and any later one gives is then meaningless, and a run may only be destroyed. */
#pragma once

#include "core/base/arena.h"
#include "core/base/cpu.h"
#include "core/base/error.h"
#include "core/base/stop.h"
#include "core/fields/bounds.h"
#include "core/fields/field.h"
#include "core/mcdm/options.h"
#include "core/picture/picture.h"
#include "core/search/progress.h"

enum {
    LW_MAX_VIOLATIONS = 12,
    LW_MAX_NAMED_CRITERIA = 64, /* those that a request adds to its generator's own */
};

typedef struct lw_preset_value {
    const char *path;
    double value;
} lw_preset_value;

typedef struct lw_preset {
    const char *name;
    const char *help;

    /* Where it departs from the initial values; ends with no path. With NULL, the preset is a
     * request as a user would write it, in config/presets/GENERATOR/NAME.json. */
    const lw_preset_value *values;
} lw_preset;

/* What a request will cost, known before any of it is spent. */
typedef struct lw_plan {
    int generations; /* the last generation or stage that a run can report */
    double work;     /* cells x evaluations, or as much as takes about as long */
} lw_plan;

typedef struct lw_run_def {
    const void *settings; /* derived and checked; must outlive the run */
    const char *seed;
    lw_vector_path vector_path;
    const lw_stop *stop; /* or NULL; must outlive the run */

    /* Or 0. A run that counts its work, in lw_progress, acts as if stopped once that is above this.
     */
    double max_work;
} lw_run_def;

/* A user's level, and what to judge it by. */
typedef struct lw_evaluation_def {
    const void *settings; /* not yet derived, since their defaults may depend on the level */
    const void *preset;   /* as for `derive` */
    const void *level;    /* whose derived fields are ignored */
    const lw_stop *stop;  /* or NULL */
} lw_evaluation_def;

/* A level, judged. Whoever asks for one passes it zeroed. */
typedef struct lw_verdict {
    double fitness;
    double criteria[LW_MAX_CRITERIA]; /* the generator's `criteria`, and then the named ones */
    double weights[LW_MAX_CRITERIA];  /* likewise; they sum to 1 */
    int named_count;
    char names[LW_MAX_NAMED_CRITERIA][LW_FIELD_PATH_SIZE];
    bool playable; /* it can be won, whatever else it breaks */
    int violation_count;
    lw_error violations[LW_MAX_VIOLATIONS]; /* each names a broken guarantee as its field */
} lw_verdict;

typedef struct lw_generator {
    const char *name;
    const char *help;
    int revision; /* rises only when a wrong result is corrected */

    /* NULL unless a correction concerned only some requests. It gives the revision of the last one
     * that concerned these derived settings, so that all other levels keep their ids. */
    int (*revision_for)(const void *settings);

    const lw_field *options;
    size_t settings_size;
    const char *budget_option; /* the path of the option that buys more search */
    const lw_preset *presets;  /* the default first; ends with one that has no name */

    /* Or NULL; ends with NULL. A request that gives one of these options and no preset describes
     * a game of its own, and starts from the preset "blank". */
    const char *const *game_options;

    const lw_field *criteria; /* names and meanings */
    const lw_field *level_fields;
    size_t level_size;
    const lw_tileset *tileset; /* NULL if there is none, or if each picture has its own */
    bool has_model;            /* its pictures have heights */

    /* Fills the derived options that are LW_UNSET, or are lists with no items; such a list may
     * point to constant data. The entries of a dictionary belong to `settings`, so their
     * defaults may be filled in too. `preset` holds the preset's own values. It must be quick, and
     * change nothing when it is run again. No two options may each be derived from the other, since
     * an id leaves out both. */
    void (*derive)(void *settings, const void *preset);

    /* Refuses settings that contradict each other, quickly and without searching. */
    bool (*check)(const void *settings, lw_error *error);

    lw_plan (*plan)(const void *settings);

    /* Starts a run, or returns NULL when memory runs out. */
    void *(*create)(const lw_run_def *def);

    /* Works for about a millisecond at most, and never past the end of a generation. */
    const lw_progress *(*step)(void *run);

    /* The best level so far, in `arena`, or NULL when memory runs out. It may be called after any
     * step that ended a generation, and does not alter the run's course. */
    void *(*best)(void *run, lw_arena *arena, lw_verdict *verdict);

    void (*destroy)(void *run);

    bool (*evaluate)(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error);

    /* What `evaluate` will cost, in the units of lw_plan. It must be quick, and accept whatever
     * `evaluate` would refuse. NULL where no level takes more than about a millisecond. */
    double (*evaluation_work)(const lw_evaluation_def *def);

    /* Describes a level that `best` made. The picture lives in `arena`; false when that fails. */
    bool (*draw)(const void *level, lw_arena *arena, lw_picture *picture);
} lw_generator;

/* The revision of the level that these derived settings make. */
int lw_level_revision(const lw_generator *generator, const void *settings);

/* The field `rows` of a generator's level, or NULL. */
const lw_field *lw_rows_field(const lw_generator *generator);

/* The generator's `evaluation_work`, or a small figure if it has none. */
double lw_evaluation_work(const lw_generator *generator, const lw_evaluation_def *def);

/* Fills zeroed `settings` with the preset's `values`, as `derive` wants its second argument. */
void lw_preset_apply(const lw_generator *generator, const lw_preset *preset, void *settings);

/* The body of a generator's `create`: a zeroed run of `size` bytes that begins with its own arena,
 * set up by `prepare`. If that or memory fails, all is freed and the result is NULL. */
void *lw_run_create(size_t size, bool (*prepare)(void *run, const lw_run_def *def),
                    const lw_run_def *def);

/* Notes a broken guarantee. `nearest` is the value that the level has, or NAN. */
void lw_verdict_violate(lw_verdict *verdict, const char *field, double nearest, const char *format,
                        ...) LW_PRINTF(4);

/* Notes a count that lies outside its bounds, in the same words for every generator. `unit` is what
 * is counted, in the plural. */
void lw_verdict_require(lw_verdict *verdict, const char *field, const char *unit, lw_bounds bounds,
                        int count);

/* Sets the weights, and the fitness that the criteria earn if the level is playable. */
void lw_verdict_score(lw_verdict *verdict, const lw_mcdm *mcdm);

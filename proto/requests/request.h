/* A request for a level: reading it, resolving its defaults, and its id. */
#pragma once

#include "core/generator.h"
#include "proto/base/id.h"
#include "proto/fields/fields.h"

enum {
    LW_MAX_SEED_BYTES = 256,
};

/* The work of reading a request, in the units of lw_plan, for each byte of its JSON. */
#define LW_PARSING_WORK 100.0

/* Before the name of a built-in preset, this tells it from a game's preset of the same name. No
 * file's name can begin so. */
#define LW_BUILT_IN_PREFIX "built-in/"

/* Any thread may read a resolved request, which no longer changes. */
typedef struct lw_request {
    lw_arena arena; /* holds the request itself too */
    const lw_generator *generator;
    const lw_preset *preset;
    bool names_game_preset; /* which was read over `preset` */
    void *preset_settings;
    void *settings;
    char seed[LW_MAX_SEED_BYTES + 1]; /* if none was given, empty until resolved */

    /* Set by resolving. */
    bool seed_was_drawn;
    lw_plan plan;
    double max_work; /* that it was accepted under, which binds its run too */
    lw_id id;
} lw_request;

/* Reads what was given, and leaves derived options that were not LW_UNSET. `object` may be NULL.
 * Members that are named in `others` (as for lw_fields_read, four at most) are left to the caller.
 */
lw_request *lw_request_read(const json_t *object, const char *const *others, lw_error *error);

/* Reads the seed and the options of `object` over those of a request that is not yet resolved. */
bool lw_request_override(lw_request *request, const json_t *object, const char *const *others,
                         lw_error *error);

/* For values that belong to the request, and may hold its tiles. `legend` is lw_legend_read's. */
lw_reader lw_request_reader(lw_request *request, const json_t *legend, lw_error *error);

/* The preset that `object` starts from, and its generator; or NULL. */
const lw_preset *lw_request_preset(const json_t *object, const lw_generator **generator,
                                   lw_error *error);

/* Derives the defaults, refuses contradictions and more than `max_work`, draws a seed if there is
 * none, and works out the id. libsodium must have been initialised. */
bool lw_request_resolve(lw_request *request, double max_work, lw_error *error);

/* Both of the above, or NULL. */
lw_request *lw_request_parse(const json_t *object, double max_work, lw_error *error);

/* Gives a resolved request another seed, and so another id. */
bool lw_request_reseed(lw_request *request, const char *seed, lw_error *error);

/* The whole resolved request, which reads back as the same. */
json_t *lw_request_write(const lw_request *request);

/* `request` may be NULL. */
void lw_request_free(lw_request *request);

/* The generator of this name in any letter case, or NULL. */
const lw_generator *lw_generator_named(const char *name);

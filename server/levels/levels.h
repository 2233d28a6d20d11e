/* Gets levels: from memory, from a computation under way, from the store, or by making them.
 * However many ask for one level at once, it is made once. Loop thread. */
#pragma once

#include "server/levels/cache.h"
#include "server/levels/frame_log.h"
#include "server/settings/settings.h"
#include "server/store/store.h"
#include "server/work/pool.h"

typedef struct lw_levels {
    const lw_settings *settings;
    lw_metrics *metrics;
    lw_pool *pool;
    lw_pool *side_pool;
    lw_store *store;
    lw_cache cache;
    lw_frame_cache frame_cache;
    lw_index flights;
    int lookups;  /* flights that are asking the store */
    int reserved; /* places in the queue, for accepted work that is not yet in it */
} lw_levels;

typedef enum lw_waiter_kind {
    /* A client waits for the level, and may be told that the queue is full. */
    LW_WAITER_CLIENT,

    /* An accepted job. A long one records its frames as it goes; a quick one costs less to run
     * again for the watcher who may never come. */
    LW_WAITER_JOB,

    /* A watcher needs the frames, so the level is made even if it is stored. */
    LW_WAITER_FRAMES,
} lw_waiter_kind;

/* One party's interest in a level. Zero it, and set the kind and the callbacks. */
typedef struct lw_waiter {
    lw_waiter_kind kind;

    /* May be NULL. The request has been read, and `work` is set. It may cancel no waiter. */
    void (*on_plan)(struct lw_waiter *waiter);

    /* May be NULL. The computation has begun, or has new frames. It may cancel this waiter only.
     */
    void (*on_progress)(struct lw_waiter *waiter);

    /* Once, unless cancelled; perhaps before lw_levels_wait returns. One of the two is NULL, and
     * the other is only lent. */
    void (*on_end)(struct lw_waiter *waiter, lw_blob *document, const lw_error *error);

    double work;
    bool computed; /* the level was neither in memory nor in the store */
    bool missed;   /* and this waiter was the first to ask for it */

    /* For LW_WAITER_FRAMES: held once the request is read, and the caller's to release. */
    lw_frame_log *frame_log;

    struct lw_parsing *parsing;
    struct lw_flight *flight;
    lw_ring link;
} lw_waiter;

void lw_levels_init(lw_levels *levels, const lw_settings *settings, lw_metrics *metrics,
                    lw_pool *pool, lw_pool *side_pool, lw_store *store);

/* No waiter may be left, and no frame log held. */
void lw_levels_clear(lw_levels *levels);

/* The form of the level that is cached under `key`, only lent; or NULL. Counts as a hit. */
lw_blob *lw_levels_cached(lw_levels *levels, const lw_id *id, const char *key);

/* Looks in memory and then in the store, and makes nothing. */
void lw_levels_find(lw_levels *levels, const lw_id *id, lw_level_callback *done, void *context);

/* Puts a level that was made elsewhere in memory and in the store. */
void lw_levels_keep(lw_levels *levels, const lw_id *id, lw_blob *document);

/* Whether the queue can take a level that has to be made. */
bool lw_levels_have_room(const lw_levels *levels, lw_error *error);

/* Whether there is room now for a job for this level, or for making this job's frames. */
bool lw_levels_admit_job(lw_levels *levels, const lw_id *id, lw_error *error);
bool lw_levels_admit_watcher(lw_levels *levels, const lw_job *job, lw_error *error);

/* Takes over the resolved `request`. */
void lw_levels_wait(lw_levels *levels, lw_request *request, lw_waiter *waiter);

/* The same for a job's request, which is parsed off the loop if it is large. */
void lw_levels_wait_for_job(lw_levels *levels, const lw_job *job, lw_waiter *waiter);

/* No callback comes after this. The last waiter to go cancels the computation. Harmless if it
 * ended.
 */
void lw_waiter_cancel(lw_waiter *waiter);

/* From 0 to 1, or negative if the computation has not begun. */
double lw_waiter_progress(const lw_waiter *waiter);

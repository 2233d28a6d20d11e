/* Work on a pool for one exchange, which is cancelled if the exchange ends first. */
#pragma once

#include "server/daemon.h"

typedef struct lw_chore lw_chore;

typedef struct lw_chore_kind {
    /* On a worker. A failure fills the chore's error, which becomes the reply. */
    lw_outcome (*step)(lw_chore *chore);

    /* On the loop, after success, if the exchange still wants its reply. */
    void (*finish)(lw_chore *chore);

    /* On the loop, once and last. */
    void (*destroy)(lw_chore *chore);
} lw_chore_kind;

struct lw_chore {
    const lw_chore_kind *kind;
    lw_exchange *exchange;
    lw_task task;
    lw_outcome outcome;
    lw_error error;
};

/* Takes over the zeroed `chore`, and the exchange's `on_close` until it finishes. Unless the work
 * is the `sequel` of some that was already accepted, a full queue fails the exchange. */
void lw_chore_start(lw_chore *chore, const lw_chore_kind *kind, lw_exchange *exchange,
                    lw_pool *pool, double work, bool sequel);

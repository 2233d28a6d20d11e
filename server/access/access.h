/* Who may do what: keys, and the defences of a daemon without them against pages in a browser. Loop
 * thread. */
#pragma once

#include "server/access/keys.h"
#include "server/http/exchange.h"

/* What a route asks of its caller, where there are keys. */
typedef enum lw_permission {
    LW_ANYONE,
    LW_MAY_WATCH, /* any key, or a stream token */
    LW_MAY_READ,  /* any key */
    LW_MAY_WRITE, /* a key that is not read-only */
} lw_permission;

typedef struct lw_access_control {
    const lw_settings *settings;
    lw_keys keys;
} lw_access_control;

/* Refuses settings that would let the world in unasked. The keys live in `arena`. */
bool lw_access_init(lw_access_control *access, const lw_settings *settings, lw_arena *arena,
                    lw_error *error);

/* Checks Host and Origin, and adds the CORS headers of an allowed origin to the reply. */
bool lw_access_check_source(const lw_access_control *access, lw_exchange *exchange,
                            lw_error *error);

/* Checks the key or token, and counts the request against it. */
bool lw_access_authorise(const lw_access_control *access, const lw_exchange *exchange,
                         lw_permission needed, lw_error *error);

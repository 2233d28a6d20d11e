/* The local store, which a daemon has when it is in no cluster. Jobs are in memory and written
 * through to SQLite; levels are in SQLite. With the setting `store` off there is no disk: jobs last
 * as long as the process, and levels as long as the memory cache keeps them. Loop thread. */
#pragma once

#include "server/store/local/disk.h"

/* Sets `*store` even on failure, unless memory ran out; the caller frees it as usual. */
bool lw_local_store_open(lw_store **store, uv_loop_t *loop, const lw_settings *settings,
                         lw_log *log, lw_metrics *metrics, lw_error *error);

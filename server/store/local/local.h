/* The store of a lone daemon. Jobs are in memory and written through to disk; levels are on disk.
 * With the setting `store` off there is no disk: jobs last as long as the process, and levels as
 * long as the memory cache keeps them. */
#pragma once

#include "server/store/local/disk.h"

/* Sets `*store` even on failure, unless memory ran out; the caller frees it as usual. */
bool lw_embedded_open(lw_store **store, uv_loop_t *loop, const lw_settings *settings, lw_log *log,
                      lw_metrics *metrics, lw_error *error);

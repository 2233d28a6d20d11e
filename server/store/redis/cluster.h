/* The store of a node among many, which share their jobs and levels through one Redis.
 *
 * Redis has the truth, and a node keeps no job of its own. The rules are in lua/, where they run
 * atomically; script.h carries calls there, leases.h holds the jobs that this node runs, and
 * changes.h hears what all nodes do. Frames are not shared: a run is deterministic, so a node makes
 * them again for its own watchers. Loop thread. */
#pragma once

#include "server/store/redis/script.h"

/* Sets `*store` even on failure, unless memory ran out; the caller frees it as usual. */
bool lw_cluster_open(lw_store **store, uv_loop_t *loop, const lw_settings *settings, lw_log *log,
                     lw_metrics *metrics, lw_error *error);

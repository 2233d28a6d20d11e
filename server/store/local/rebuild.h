/* Frees a store that is stuck on a full disk, by replacing its file with one that has the jobs and
 * no levels. The new file is made in the temporary folder, since the store's own disk has no room
 * for it until the old one is gone. Calls block. One thread at a time. */
#pragma once

#include "server/store/local/data_dir.h"
#include "server/telemetry/log.h"

/* No connection to the file at `path`, in `dir`, may be open. If there is no room for the copy, or
 * nothing to gain, it changes nothing and succeeds. A failure says where the jobs are. */
bool lw_database_rebuild(const lw_data_dir *dir, const char *path, lw_log *log, lw_error *error);

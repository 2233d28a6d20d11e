/* The local store's folder. It is locked, since two daemons on one store would both run its jobs.
 * Calls block. One thread at a time. */
#pragma once

#include "core/base/error.h"

#include <errno.h>
#include <limits.h>

typedef struct lw_data_dir {
    char path[PATH_MAX];
    int lock; /* a descriptor to close when done, or -1 */
} lw_data_dir;

/* Makes and locks `wanted`. For "", that is the user's state folder, or if another daemon has it,
 * the first free numbered folder within. A failure sets `transient` if the disk is full. */
bool lw_data_dir_lock(lw_data_dir *dir, const char *wanted, bool *transient, lw_error *error);

static inline bool lw_errno_is_full_disk(int number)
{
    return number == ENOSPC || number == EDQUOT;
}

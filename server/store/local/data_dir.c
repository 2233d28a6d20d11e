#include "server/store/local/data_dir.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <uv.h>

enum {
    MOST_DAEMONS = 64,
    NUMBER_ROOM = 64, /* in a path, for a number and a file's name */
};

/* Returns 0 or an errno; EWOULDBLOCK means that another daemon has it. */
static int make_and_lock(lw_data_dir *dir)
{
    for (char *slash = strchr(dir->path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        int fault = mkdir(dir->path, S_IRWXU) == 0 ? 0 : errno;
        *slash = '/';
        if (lw_errno_is_full_disk(fault))
            return fault; /* if any other matters, the last one fails too */
    }
    if (mkdir(dir->path, S_IRWXU) != 0 && errno != EEXIST)
        return errno;
    dir->lock = open(dir->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (dir->lock < 0)
        return errno;
    if (flock(dir->lock, LOCK_EX | LOCK_NB) == 0)
        return 0;
    int fault = errno;
    close(dir->lock);
    dir->lock = -1;
    return fault;
}

static bool find_state_folder(char *path, size_t size)
{
    const char *state = getenv("XDG_STATE_HOME");
    if (state && state[0] == '/')
        return (size_t)snprintf(path, size, "%s/levelwright", state) < size;
    size_t length = size;
    return uv_os_homedir(path, &length) == 0 &&
           (size_t)snprintf(path + length, size - length, "/.local/state/levelwright") <
               size - length;
}

bool lw_data_dir_lock(lw_data_dir *dir, const char *wanted, bool *transient, lw_error *error)
{
    const size_t size = sizeof dir->path - NUMBER_ROOM;
    bool chosen = wanted[0] != '\0';
    dir->lock = -1;
    if (chosen ? (size_t)snprintf(dir->path, size, "%s", wanted) >= size
               : !find_state_folder(dir->path, size))
        return lw_fail(
            error, LW_STORE_FAILED, "data-dir",
            "There is no usable folder for the store. Set data-dir, or run with --no-store.");

    size_t length = strlen(dir->path);
    int fault = make_and_lock(dir);
    for (int number = 2; !chosen && fault == EWOULDBLOCK && number <= MOST_DAEMONS; number++) {
        snprintf(dir->path + length, NUMBER_ROOM, "/%d", number);
        fault = make_and_lock(dir);
    }
    *transient = lw_errno_is_full_disk(fault);
    if (*transient)
        return lw_fail(error, LW_STORE_FAILED, NULL, "%s", strerror(fault));
    if (fault == EWOULDBLOCK)
        return lw_fail(error, LW_STORE_FAILED, "data-dir",
                       "Another daemon is using %s. Give each its own data-dir.", dir->path);
    if (fault != 0)
        return lw_fail(error, LW_STORE_FAILED, "data-dir",
                       "Cannot use %s: %s. Set data-dir, or run with --no-store.", dir->path,
                       strerror(fault));
    return true;
}

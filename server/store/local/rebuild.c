#include "server/store/local/rebuild.h"

#include "server/store/local/database.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#include <uv.h>

typedef struct file_name {
    char text[PATH_MAX + 64];
} file_name;

static file_name join(const char *start, const char *end)
{
    file_name name;
    snprintf(name.text, sizeof name.text, "%.*s%.60s", PATH_MAX, start, end);
    return name;
}

static void remove_database(const char *path)
{
    unlink(path);
    unlink(join(path, "-wal").text);
    unlink(join(path, "-shm").text);
}

static bool save_jobs(const char *path, const char *copy, lw_error *error)
{
    bool transient = false;
    lw_database *database = lw_database_open(copy, &transient, error);
    bool saved = database && lw_database_copy_jobs(database, path, error);
    lw_database_close(database);
    struct stat old;
    struct stat new;
    return saved &&
           ((stat(path, &old) == 0 && stat(copy, &new) == 0 && new.st_size <= old.st_size / 2) ||
            lw_fail(error, LW_STORE_FAILED, NULL, "it is mostly jobs"));
}

static bool install(const lw_data_dir *dir, const char *copy, const char *path)
{
    file_name partial = join(path, ".new");
    uv_fs_t request;
    bool copied = uv_fs_copyfile(NULL, &request, copy, partial.text, 0, NULL) == 0;
    uv_fs_req_cleanup(&request);
    int file = copied ? open(partial.text, O_RDONLY | O_CLOEXEC) : -1;
    bool installed =
        file >= 0 && fsync(file) == 0 && rename(partial.text, path) == 0 && fsync(dir->lock) == 0;
    if (file >= 0)
        close(file);
    return installed;
}

bool lw_database_rebuild(const lw_data_dir *dir, const char *path, lw_log *log, lw_error *error)
{
    char temporary[PATH_MAX] = "/tmp";
    uv_os_tmpdir(temporary, &(size_t){sizeof temporary});
    file_name folder = join(temporary, "/levelwright-XXXXXX");
    bool has_folder = mkdtemp(folder.text) != NULL;
    file_name copy = join(folder.text, "/" LW_DATABASE_NAME);
    lw_fail(error, LW_STORE_FAILED, NULL, "%.200s cannot be written", temporary);
    if (has_folder && save_jobs(path, copy.text, error)) {
        lw_log_say(log, LW_LOG_WARNING,
                   "the store has filled its disk, and is rebuilt without its levels; meanwhile "
                   "the jobs are in %s",
                   copy.text);
        remove_database(path);
        if (!install(dir, copy.text, path))
            return lw_fail(error, LW_STORE_FAILED, "data-dir",
                           "Cannot write %.150s. Its jobs are in %.150s; copy that file there.",
                           path, copy.text);
    } else {
        lw_log_say(log, LW_LOG_WARNING,
                   "the store has filled its disk and cannot be rebuilt (%s); free 8 MiB there",
                   error->detail);
    }
    if (has_folder) {
        remove_database(copy.text);
        rmdir(folder.text);
    }
    return true;
}

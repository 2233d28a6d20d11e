#include "server/settings/cores.h"

#include "server/base/file.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <uv.h>

enum {
    MOST_FILE_BYTES = 1 << 16
};

/* Leaves `text` empty if there is no such file. */
static void read_text(const char *folder, const char *name, lw_buffer *text)
{
    char path[2 * PATH_MAX];
    lw_error ignored;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    lw_file_read(path, MOST_FILE_BYTES, text, &ignored);
    lw_buffer_text(text, " ");
}

/* Version 2 has the quota and its period in one file, and version 1 in two. Where there is no
 * quota, they say "max" and -1. */
static double quota_in(const char *folder)
{
    lw_buffer text = {0};
    read_text(folder, "cpu.max", &text);
    read_text(folder, "cpu.cfs_quota_us", &text);
    read_text(folder, "cpu.cfs_period_us", &text);
    char *rest = text.failed ? "" : text.data;
    double quota = strtod(rest, &rest);
    double period = strtod(rest, NULL);
    lw_buffer_free(&text);
    return quota > 0 && period > 0 ? quota / period : INFINITY;
}

/* A container may have its own group mounted as the top, so that is tried like any other. */
static double least_quota(const char *root, const char *mount, const char *group)
{
    char folder[PATH_MAX];
    size_t top = strlen(root) + strlen(mount);
    snprintf(folder, sizeof folder, "%s%s%s/", root, mount, group);
    double least = INFINITY;
    for (char *slash = NULL; (slash = strrchr(folder, '/')) && slash >= folder + top;) {
        *slash = '\0';
        least = fmin(least, quota_in(folder));
    }
    return least;
}

static bool lists_cpu(char *controllers)
{
    while (controllers) {
        if (strcmp(strsep(&controllers, ","), "cpu") == 0)
            return true;
    }
    return false;
}

int lw_cpu_quota(const char *root)
{
    lw_buffer groups = {0};
    read_text(root, "proc/self/cgroup", &groups);
    double least = INFINITY;
    /* Each line is number:controllers:group, and version 2 names no controllers. */
    for (char *rest = groups.failed ? NULL : groups.data; rest;) {
        char *group = strsep(&rest, "\n");
        strsep(&group, ":");
        char *controllers = strsep(&group, ":");
        if (group && controllers[0] == '\0')
            least = fmin(least, least_quota(root, "/sys/fs/cgroup", group));
        else if (group && lists_cpu(controllers))
            least = fmin(least, least_quota(root, "/sys/fs/cgroup/cpu", group));
    }
    lw_buffer_free(&groups);
    return least < INT_MAX ? (int)ceil(least) : 0;
}

int lw_usable_cores(void)
{
    int cores = (int)uv_available_parallelism();
    int quota = lw_cpu_quota("");
    return quota > 0 ? lw_min(cores, quota) : cores;
}

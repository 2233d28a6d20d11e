#include "tests/support/mounts.h"

#include <sched.h>
#include <stdio.h>
#include <sys/mount.h>
#include <unistd.h>

static bool set_own(const char *name, const char *value)
{
    FILE *file = fopen(text("/proc/self/%s", name), "we");
    bool written = file && fputs(value, file) >= 0;
    return file && fclose(file) == 0 && written;
}

static bool enter_namespace(void)
{
    const char *user = text("%d %d 1", getuid(), getuid());
    const char *group = text("%d %d 1", getgid(), getgid());
    return unshare(CLONE_NEWNS) == 0 ||
           (unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0 && set_own("setgroups", "deny") &&
            set_own("uid_map", user) && set_own("gid_map", group));
}

static void unmount(void *folder)
{
    umount2(folder, MNT_DETACH);
}

bool mount_tmpfs(const char *folder, int mebibytes)
{
    bool mounted = enter_namespace() && mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) == 0 &&
                   mount("test", folder, "tmpfs", 0, text("size=%dm", mebibytes)) == 0;
    if (mounted)
        keep(text("%s", folder), unmount);
    else
        fprintf(stderr, "note: no tmpfs may be mounted here, so a test does without\n");
    return mounted;
}

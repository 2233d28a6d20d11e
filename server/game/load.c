#include "server/game/load.h"

#include "server/base/file.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

typedef struct loader {
    lw_game_files files;
    char root[PATH_MAX]; /* with no links, and a slash at the end */
    double max_work;
    lw_game_folder *folder;
    bool found_a_part;
} loader;

/* Links may be followed within the folder, as those of a Kubernetes ConfigMap are. */
static bool read_file(const lw_game_files *files, const char *path, size_t limit, lw_buffer *bytes,
                      lw_error *error)
{
    const loader *self = LW_OWNER(files, loader, files);
    char joined[PATH_MAX + LW_GAME_PATH_SIZE];
    char real[PATH_MAX];
    struct stat status;
    snprintf(joined, sizeof joined, "%s%s", self->root, path);
    if (!realpath(joined, real) || stat(real, &status) != 0)
        return lw_fail(error, LW_UNREADABLE, NULL, "Cannot read it: %s.", strerror(errno));
    if (!S_ISREG(status.st_mode))
        return lw_fail(error, LW_UNREADABLE, NULL, "It is not an ordinary file.");
    if (strncmp(real, self->root, strlen(self->root)) != 0)
        return lw_fail(error, LW_FORBIDDEN, NULL,
                       "It is a link that leaves the game folder. Copy the file in.");
    if ((size_t)status.st_size > limit)
        return lw_fail(error, LW_BODY_TOO_LARGE, NULL, "It has %jd bytes, and the limit is %zu.",
                       (intmax_t)status.st_size, limit);
    return lw_file_read(real, limit, bytes, error);
}

static bool add_preset(const loader *self, const char *path, lw_error *error)
{
    return !lw_has_extension(path, ".json") ||
           lw_game_folder_add_preset(self->folder, &self->files, path, self->max_work, error);
}

static bool add_tileset(const loader *self, const char *path, lw_error *error)
{
    return !(lw_has_extension(path, ".tsx") || lw_has_extension(path, ".tsj")) ||
           lw_game_folder_add_tileset(self->folder, &self->files, path, error);
}

/* Editors and archivers leave hidden files with the same extension. */
static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static bool add_part(loader *self, const char *part,
                     bool (*add)(const loader *self, const char *path, lw_error *error),
                     lw_error *error)
{
    char path[PATH_MAX + LW_GAME_PATH_SIZE];
    struct dirent **entries = NULL;
    snprintf(path, sizeof path, "%s%s", self->root, part);
    int count = scandir(path, &entries, is_visible, alphasort);
    if (count < 0)
        return errno == ENOENT || lw_fail(error, LW_UNREADABLE, NULL, "%s: Cannot read it: %s.",
                                          part, strerror(errno));
    self->found_a_part = true;
    bool added = true;
    for (int i = 0; i < count; i++) {
        snprintf(path, sizeof path, "%s/%s", part, entries[i]->d_name);
        added = added && add(self, path, error);
        free(entries[i]);
    }
    free(entries);
    return added;
}

static bool load(loader *self, const char *game, lw_error *error)
{
    if (!realpath(game, self->root))
        return lw_fail(error, LW_UNREADABLE, "game", "Cannot read the game folder %s: %s.", game,
                       strerror(errno));
    size_t length = strlen(self->root);
    snprintf(self->root + length, sizeof self->root - length, "/");
    if (!add_part(self, "tilesets", add_tileset, error) ||
        !add_part(self, "presets", add_preset, error)) {
        lw_error within = *error;
        return lw_fail(error, within.code, within.field, "%s%s%s", game,
                       game[strlen(game) - 1] == '/' ? "" : "/", within.detail);
    }
    return self->found_a_part ||
           lw_fail(error, LW_UNREADABLE, "game",
                   "%s is no game folder, since it has neither presets/ nor tilesets/.", game);
}

lw_game_folder *lw_game_load(const lw_settings *settings, lw_error *error)
{
    loader self = {
        .files = {read_file}, .max_work = settings->max_work, .folder = lw_game_folder_new()};
    if (!self.folder)
        lw_fail_memory(error);
    else if (settings->game[0] == '\0' || load(&self, settings->game, error))
        return self.folder;
    lw_game_folder_release(self.folder);
    return NULL;
}

#include "proto/tiled/files/file.h"

#include "proto/base/text.h"
#include "proto/tiled/files/xml.h"

#include <math.h>
#include <strings.h>

#define BLANKS " \t\r\n"

bool lw_fail_in(lw_error *error, const char *path)
{
    lw_error within = *error;
    return lw_fail(error, within.code, within.field, "%s: %s", path, within.detail);
}

/* The length of `path` without its last name and the slash before that. */
static size_t parent_length(const char *path, size_t length)
{
    const char *slash = memrchr(path, '/', length);
    return slash ? (size_t)(slash - path) : 0;
}

bool lw_game_path(const char *from, const char *relative, char path[LW_GAME_PATH_SIZE],
                  lw_error *error)
{
    static const char SLASHES[] = "/\\";
    if (strlen(from) + strlen(relative) + 1 >= LW_GAME_PATH_SIZE)
        return lw_fail(error, LW_INVALID_VALUE, NULL, "The path %.60s... is too long.", relative);
    size_t length = parent_length(from, strlen(from));
    memcpy(path, from, length);
    bool outside = strspn(relative, SLASHES) > 0 || strchr(relative, ':');
    for (const char *name = relative; *name && !outside; name += strspn(name, SLASHES)) {
        size_t size = strcspn(name, SLASHES);
        if (size == 2 && strncmp(name, "..", size) == 0) {
            outside = length == 0;
            length = parent_length(path, length);
        } else if (size != 1 || *name != '.') {
            if (length > 0)
                path[length++] = '/';
            memcpy(path + length, name, size);
            length += size;
        }
        name += size;
    }
    path[length] = '\0';
    return !outside ||
           lw_fail(error, LW_FORBIDDEN, NULL,
                   "%s is outside the game folder. Move it in, and give a relative path.",
                   relative);
}

bool lw_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

bool lw_game_read_text(const lw_game_files *files, const char *path, lw_buffer *text,
                       lw_error *error)
{
    lw_buffer bytes = {0};
    bool read = files->read(files, path, LW_MOST_GAME_TEXT_BYTES, &bytes, error) &&
                lw_text_decode(bytes.data, bytes.length, text, error);
    lw_buffer_free(&bytes);
    if (read && strspn(text->data, BLANKS) == text->length)
        return lw_fail(error, LW_UNREADABLE, NULL, "The file is empty.");
    return read;
}

json_t *lw_tiled_read(const lw_game_files *files, const char *path, const char *type,
                      lw_error *error)
{
    lw_buffer text = {0};
    json_t *root = NULL;
    if (lw_game_read_text(files, path, &text, error))
        root = text.data[strspn(text.data, BLANKS)] == '<'
                   ? lw_tiled_read_xml(&text, error)
                   : lw_json_read(text.data, text.length, error);
    lw_buffer_free(&text);
    if (!root || strcmp(lw_json_string_at(root, "type"), type) == 0)
        return root;
    json_decref(root);
    lw_fail(error, LW_UNREADABLE, "type", "This is not a %s as Tiled saves one.", type);
    return NULL;
}

bool lw_tiled_is_whole(const json_t *value, double min, double max)
{
    double number = json_number_value(value);
    return json_is_number(value) && number == floor(number) && number >= min && number <= max;
}

bool lw_tiled_integer(const json_t *object, const char *key, int min, int max, int *value,
                      lw_error *error)
{
    const json_t *given = lw_json_given(object, key);
    if (given ? !lw_tiled_is_whole(given, min, max) : min > 0)
        return lw_fail(error, LW_INVALID_VALUE, key,
                       "%s must be a whole number from %d to %d, not %s.", key, min, max,
                       lw_json_quote(given).text);
    *value = (int)json_number_value(given);
    return true;
}

const char *lw_tiled_class(const json_t *object)
{
    const char *class = lw_json_string_at(object, "class");
    return class[0] ? class : lw_json_string_at(object, "type");
}

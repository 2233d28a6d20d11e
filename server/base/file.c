#include "server/base/file.h"

#include "proto/base/text.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

bool lw_file_read(const char *path, size_t limit, lw_buffer *bytes, lw_error *error)
{
    bool standard = strcmp(path, "-") == 0;
    FILE *file = standard ? stdin : fopen(path, "rbe");
    int fault = file ? 0 : errno;
    for (bool more = file != NULL; more && bytes->length <= limit && !bytes->failed;) {
        char chunk[BUFSIZ];
        lw_buffer_add(bytes, chunk, fread(chunk, 1, sizeof chunk, file));
        fault = ferror(file) ? errno : 0;
        more = !fault && !feof(file);
    }
    if (file && !standard)
        fclose(file);

    if (fault)
        return lw_fail(error, LW_UNREADABLE, NULL, "Cannot read %s: %s.", path, strerror(fault));
    if (bytes->length > limit)
        return lw_fail(error, LW_BODY_TOO_LARGE, NULL, "%s is larger than the limit of %zu bytes.",
                       path, limit);
    return lw_buffer_ok(bytes, error);
}

bool lw_file_read_text(const char *path, size_t limit, lw_buffer *text, lw_error *error)
{
    lw_buffer bytes = {0};
    bool read = lw_file_read(path, limit, &bytes, error) &&
                lw_text_decode(bytes.data, bytes.length, text, error);
    lw_buffer_free(&bytes);
    return read;
}

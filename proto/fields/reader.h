/* What the files that read fields share. */
#pragma once

#include "proto/fields/fields.h"

#include <stdio.h>

/* Each extends the reader's path, and returns its former length, to cut it back to. */
static inline size_t lw_reader_enter(lw_reader *reader, const char *name)
{
    size_t length = strlen(reader->path);
    snprintf(reader->path + length, sizeof reader->path - length, "%s%s", length > 0 ? "." : "",
             name);
    return length;
}

static inline size_t lw_reader_enter_item(lw_reader *reader, size_t index)
{
    size_t length = strlen(reader->path);
    snprintf(reader->path + length, sizeof reader->path - length, "[%zu]", index);
    return length;
}

/* Fails, saying that the value at the reader's path must be `wanted`. */
static inline bool lw_reader_refuse(lw_reader *reader, const json_t *value, const char *wanted)
{
    return lw_fail(reader->error, LW_INVALID_VALUE, reader->path, "%s must be %s, not %s.",
                   reader->path, wanted, lw_json_quote(value).text);
}

/* Fails, saying that `name` is neither among `fields` nor among `others`, and what is near it. */
bool lw_refuse_unknown_field(lw_reader *reader, const lw_field *fields, const char *const *others,
                             const char *name);

/* Carries resolved requests from a build that reads JSON to builds of the catalogue that have no
 * libraries. One function writes and reads, so the two cannot disagree. */
#pragma once

#include "core/generators/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct transfer {
    FILE *file;
    lw_arena *arena; /* to read into; NULL to write */
} transfer;

static inline void transfer_bytes(const transfer *way, void *bytes, size_t length)
{
    size_t done = length == 0  ? 0
                  : way->arena ? fread(bytes, 1, length, way->file)
                               : fwrite(bytes, 1, length, way->file);
    if (done != length) {
        fputs("catalogue: the resolved requests end too soon; build them again\n", stderr);
        exit(EXIT_FAILURE);
    }
}

/* Memory for what is about to be read, or else what is there. */
static inline void *transfer_room(const transfer *way, const void *present, size_t size)
{
    return way->arena ? lw_arena_take(way->arena, 1, size) : (void *)present;
}

static inline void transfer_text(const transfer *way, const char **text)
{
    int size = !way->arena && *text ? (int)strlen(*text) + 1 : 0;
    transfer_bytes(way, &size, sizeof size);
    char *room = size > 0 ? transfer_room(way, *text, (size_t)size) : NULL;
    transfer_bytes(way, room, (size_t)size);
    *text = room;
}

static inline void transfer_field(const transfer *way, const lw_field *field, void *record);

static inline void transfer_items(const transfer *way, const lw_field *field, char *items,
                                  int count)
{
    for (int i = 0; i < count; i++, items += field->item_size) {
        if (field->type == LW_DICTIONARY)
            transfer_text(way, (const char **)(void *)items);
        transfer_field(way, field->item, items);
    }
}

static inline void transfer_field(const transfer *way, const lw_field *field, void *record)
{
    void *value = lw_field_at(field, record);
    lw_grid *grid = value;
    lw_list *list = value;
    if (lw_field_is_scalar(field)) {
        transfer_bytes(way, value, field->type == LW_REAL ? sizeof(double) : sizeof(int));
    } else if (field->type == LW_TEXT || field->type == LW_JSON) {
        transfer_text(way, value);
    } else if (field->type == LW_GRID) {
        transfer_bytes(way, grid, 2 * sizeof(int));
        size_t cells = (size_t)grid->width * (size_t)grid->height;
        grid->cells = cells > 0 ? transfer_room(way, grid->cells, cells) : NULL;
        transfer_bytes(way, grid->cells, cells);
    } else if (field->type == LW_RECORD) {
        LW_FIELDS_EACH (member, field->members)
            transfer_field(way, member, value);
    } else if (field->type == LW_TUPLE) {
        transfer_items(way, field, value, (int)field->max);
    } else {
        transfer_bytes(way, &list->count, sizeof list->count);
        list->items = transfer_room(way, list->items, (size_t)list->count * field->item_size);
        transfer_items(way, field, list->items, list->count);
    }
}

/* A line "> drawn SERIES NUMBER...", taken one number at a time. */
typedef struct drawn_line {
    char series[16];
    const char *rest; /* NULL for any other line */
    int number;
    char name[32]; /* of that request */
} drawn_line;

static inline drawn_line drawn_line_of(const char *line)
{
    drawn_line drawn = {0};
    int length = 0;
    if (sscanf(line, "> drawn %15s%n", drawn.series, &length) == 1)
        drawn.rest = line + length;
    return drawn;
}

static inline bool drawn_line_next(drawn_line *drawn)
{
    char *end = NULL;
    drawn->number = drawn->rest ? (int)strtol(drawn->rest, &end, 10) : 0;
    if (end == drawn->rest)
        return false;
    drawn->rest = end;
    snprintf(drawn->name, sizeof drawn->name, "%s %d", drawn->series, drawn->number);
    return true;
}

/* A request of the catalogue, and what it resolves to. */
typedef struct resolved_request {
    const char *name; /* its line, or that of a drawn_line */
    const char *id;
    int generator; /* its index in the table */
    const char *seed;
    void *settings;
} resolved_request;

static inline void transfer_request(const transfer *way, resolved_request *request)
{
    transfer_text(way, &request->name);
    transfer_text(way, &request->id);
    transfer_bytes(way, &request->generator, sizeof request->generator);
    transfer_text(way, &request->seed);
    const lw_generator *generator = LW_GENERATORS[request->generator];
    request->settings = transfer_room(way, request->settings, generator->settings_size);
    transfer_field(way, &(lw_field){.type = LW_RECORD, .members = generator->options},
                   request->settings);
}

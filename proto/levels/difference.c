#include "proto/levels/difference.h"

#include "proto/fields/fields.h"

#include <stdlib.h>

const char *const LW_MEASURE_NAMES[] = {"cells", "route", NULL};

/* A list of [x, y], or NULL. */
static const lw_field *route_field(const lw_generator *generator)
{
    const lw_field *field = lw_field_named(generator->level_fields, "route", strlen("route"));
    bool of_cells = field && field->type == LW_LIST && field->item->type == LW_TUPLE &&
                    field->item->max == 2 && field->item->item->type == LW_INTEGER;
    return of_cells ? field : NULL;
}

bool lw_measure_suits(lw_measure measure, const lw_generator *generator)
{
    if (measure == LW_BY_CELLS)
        return lw_rows_field(generator) != NULL;
    return measure != LW_BY_ROUTE || route_field(generator);
}

static size_t area_of(const lw_grid *grid)
{
    return (size_t)grid->width * (size_t)grid->height;
}

static bool take_cells(lw_fingerprint *fingerprint, const lw_grid *rows)
{
    fingerprint->cells = (lw_grid){rows->width, rows->height, malloc(area_of(rows))};
    if (fingerprint->cells.cells)
        memcpy(fingerprint->cells.cells, rows->cells, area_of(rows));
    return fingerprint->cells.cells != NULL;
}

static int ascending(const void *left, const void *right)
{
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static bool take_route(lw_fingerprint *fingerprint, const lw_field *field, const lw_list *steps)
{
    uint64_t *route = calloc((size_t)steps->count + 1, sizeof *route);
    fingerprint->route = route;
    if (!route)
        return false;
    for (int i = 0; i < steps->count; i++) {
        const int *cell = (const void *)((const char *)steps->items + (size_t)i * field->item_size);
        route[i] = (uint64_t)(uint32_t)cell[1] << 32 | (uint32_t)cell[0];
    }
    qsort(route, (size_t)steps->count, sizeof *route, ascending);
    for (int i = 0; i < steps->count; i++) {
        if (i == 0 || route[i] != route[fingerprint->route_length - 1])
            route[fingerprint->route_length++] = route[i];
    }
    return true;
}

static bool take_identity(lw_fingerprint *fingerprint, const lw_field *fields, const void *level)
{
    lw_buffer essence = {0};
    LW_FIELDS_EACH (field, fields) {
        if (!field->derived)
            lw_json_write(&essence, lw_field_write(field, level));
    }
    bool written = !essence.failed;
    fingerprint->identity = lw_id_of(essence.data, essence.length);
    lw_buffer_free(&essence);
    return written;
}

bool lw_fingerprint_take(lw_fingerprint *fingerprint, const lw_generator *generator,
                         const void *level, lw_error *error)
{
    bool taken = false;
    if (fingerprint->measure == LW_BY_CELLS) {
        taken = take_cells(fingerprint, lw_field_at(lw_rows_field(generator), level));
    } else if (fingerprint->measure == LW_BY_ROUTE) {
        const lw_field *field = route_field(generator);
        taken = take_route(fingerprint, field, lw_field_at(field, level));
    } else {
        taken = take_identity(fingerprint, generator->level_fields, level);
    }
    return taken || lw_fail_memory(error);
}

static double difference_in_cells(const lw_grid *a, const lw_grid *b)
{
    int width = lw_min(a->width, b->width);
    int height = lw_min(a->height, b->height);
    int same = 0;
    for (int y = 0; y < height; y++) {
        const char *a_row = a->cells + (ptrdiff_t)y * a->width;
        const char *b_row = b->cells + (ptrdiff_t)y * b->width;
        for (int x = 0; x < width; x++)
            same += a_row[x] == b_row[x];
    }
    int all = a->width * a->height + b->width * b->height - width * height;
    return (double)(all - same) / all;
}

static double difference_in_route(const lw_fingerprint *a, const lw_fingerprint *b)
{
    int shared = 0;
    for (int i = 0, j = 0; i < a->route_length && j < b->route_length;) {
        int order = ascending(&a->route[i], &b->route[j]);
        shared += order == 0;
        i += order <= 0;
        j += order >= 0;
    }
    int shorter = lw_min(a->route_length, b->route_length);
    return shorter > 0 ? (double)(shorter - shared) / shorter : 0;
}

double lw_difference(const lw_fingerprint *a, const lw_fingerprint *b)
{
    if (a->measure == LW_BY_CELLS)
        return difference_in_cells(&a->cells, &b->cells);
    if (a->measure == LW_BY_ROUTE)
        return difference_in_route(a, b);
    return strcmp(a->identity.text, b->identity.text) != 0;
}

size_t lw_fingerprint_size(const lw_fingerprint *fingerprint)
{
    return area_of(&fingerprint->cells) +
           (size_t)fingerprint->route_length * sizeof *fingerprint->route;
}

void lw_fingerprint_free(lw_fingerprint *fingerprint)
{
    free(fingerprint->cells.cells);
    free(fingerprint->route);
    *fingerprint = (lw_fingerprint){0};
}

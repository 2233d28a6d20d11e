#include "proto/canonical.h"

#include "proto/fields/fields.h"

#include <stdlib.h>
#include <string.h>

typedef struct writer {
    const lw_request *request;
    const char *given;
    char *trial; /* settings to try derivations on */
    lw_buffer form;
} writer;

/* The records that enclose a field, innermost first. */
typedef struct place {
    const struct place *outer;
    const lw_field *field;
    size_t offset; /* of the innermost record within the settings */
} place;

static double scalar_at(const lw_field *field, const void *settings, size_t offset)
{
    return lw_field_get(field, (const char *)settings + offset);
}

/* A derived option's default is what it would be were it alone left out. */
static double default_of(writer *out, const lw_field *field, size_t offset)
{
    const lw_request *request = out->request;
    if (!field->derived)
        return scalar_at(field, request->preset_settings, offset);
    if (scalar_at(field, out->given, offset) == LW_UNSET)
        return scalar_at(field, request->settings, offset);
    memcpy(out->trial, request->settings, request->generator->settings_size);
    lw_field_set(field, out->trial + offset, LW_UNSET);
    request->generator->derive(out->trial, request->preset_settings);
    return scalar_at(field, out->trial, offset);
}

/* Grids and lists have no defaults: they count when they are there. */
static bool differs(writer *out, const lw_field *field, size_t offset)
{
    const char *record = (const char *)out->request->settings + offset;
    if (field->type == LW_GRID)
        return ((const lw_grid *)lw_field_at(field, record))->cells != NULL;
    if (field->type == LW_LIST)
        return ((const lw_list *)lw_field_at(field, record))->items != NULL;
    return !lw_field_is_scalar(field) || lw_field_get(field, record) != default_of(out, field, offset);
}

static void write_path(writer *out, const place *within)
{
    if (!within->outer)
        return;
    write_path(out, within->outer);
    lw_buffer_text(&out->form, within->field->name);
    lw_buffer_text(&out->form, ".");
}

static void write_options(writer *out, const lw_field *fields, const place *within)
{
    LW_FIELDS_EACH (field, fields) {
        if (field->type == LW_RECORD) {
            write_options(out, field->members, &(place){within, field, within->offset + field->offset});
        } else if (differs(out, field, within->offset)) {
            write_path(out, within);
            lw_buffer_text(&out->form, field->name);
            lw_buffer_text(&out->form, "=");
            lw_json_write(&out->form, lw_field_write(field, (const char *)out->request->settings + within->offset));
            lw_buffer_text(&out->form, "\n");
        }
    }
}

bool lw_canonical_id(const lw_request *request, const void *given, lw_id *id, lw_error *error)
{
    const lw_generator *generator = request->generator;
    writer out = {.request = request, .given = given, .trial = malloc(generator->settings_size)};
    if (!out.trial)
        return lw_fail_memory(error);
    /* The seed's length keeps a seed with line breaks from passing for options. */
    lw_buffer_format(&out.form, "%s\n%d\n%s\n%zu:%s\n", generator->name, generator->revision,
                     request->preset->name, strlen(request->seed), request->seed);
    write_options(&out, generator->options, &(place){0});

    bool written = lw_buffer_ok(&out.form, error);
    if (written)
        *id = lw_id_of(out.form.data, out.form.length);
    lw_buffer_free(&out.form);
    free(out.trial);
    return written;
}

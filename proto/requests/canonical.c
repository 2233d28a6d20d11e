#include "proto/requests/canonical.h"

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

/* Settings in which `field` has its default. That of a derived option is what it would be were it
 * alone left out. */
static const char *default_settings(writer *out, const lw_field *field, size_t offset)
{
    const lw_request *request = out->request;
    bool scalar = lw_field_is_scalar(field);
    if (!field->derived)
        return request->preset_settings;
    if (scalar && lw_field_get(field, out->given + offset) == LW_UNSET)
        return request->settings;
    memcpy(out->trial, request->settings, request->generator->settings_size);
    if (scalar)
        lw_field_set(field, out->trial + offset, LW_UNSET);
    else if (field->type == LW_LIST)
        *(lw_list *)lw_field_at(field, out->trial + offset) = (lw_list){0};
    else
        lw_field_initialise(field, out->trial + offset);
    request->generator->derive(out->trial, request->preset_settings);
    return out->trial;
}

static bool differs(writer *out, const lw_field *field, size_t offset)
{
    const char *record = (const char *)out->request->settings + offset;
    const char *usual = default_settings(out, field, offset) + offset;
    if (lw_field_is_identical(field, record, usual))
        return false;
    if (lw_field_is_scalar(field))
        return true;
    /* Values that are held differently may still be written alike. */
    json_t *value = lw_field_write(field, record);
    json_t *usual_value = lw_field_write(field, usual);
    bool equal = json_equal(value, usual_value);
    out->form.failed |= !value || !usual_value;
    json_decref(value);
    json_decref(usual_value);
    return !equal;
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
            write_options(out, field->members,
                          &(place){within, field, within->offset + field->offset});
        } else if (differs(out, field, within->offset)) {
            write_path(out, within);
            lw_buffer_text(&out->form, field->name);
            lw_buffer_text(&out->form, "=");
            lw_json_write(&out->form, lw_field_write(field, (const char *)out->request->settings +
                                                                within->offset));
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
    lw_buffer_format(&out.form, "%s\n%d\n%s\n%zu:%s\n", generator->name,
                     lw_level_revision(generator, request->settings), request->preset->name,
                     strlen(request->seed), request->seed);
    write_options(&out, generator->options, &(place){0});

    bool written = lw_buffer_ok(&out.form, error);
    if (written)
        *id = lw_id_of(out.form.data, out.form.length);
    lw_buffer_free(&out.form);
    free(out.trial);
    return written;
}

#include "proto/base/text.h"
#include "proto/tiled/files/elements.h"
#include "proto/tiled/files/xml.h"

#include <expat.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define BLANKS " \t\r\n"

enum {
    DEEPEST = 32
};

static const char NUMBER_ATTRIBUTES[] =
    " columns duration firstgid gid height id imageheight imagewidth margin offsetx offsety opacity"
    " probability rotation spacing tile tilecount tileheight tileid tilewidth width x y ";
static const char BOOLEAN_ATTRIBUTES[] =
    " hflip infinite preferuntransformed rotate vflip visible ";

typedef struct open_element {
    json_t *object; /* that its children belong to; NULL for one that is passed over */
    bool holds_cells;
    bool is_tile;
} open_element;

typedef struct reader {
    XML_Parser parser;
    lw_error *error;
    bool failed;
    json_t *root;
    open_element open[DEEPEST];
    int depth;
    bool is_csv;    /* the <data> that is open */
    lw_buffer text; /* since the last tag */
} reader;

LW_PRINTF(2) static void refuse(reader *self, const char *format, ...)
{
    char cause[LW_DETAIL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (!self->failed)
        lw_fail(self->error, LW_UNREADABLE, NULL, "The XML breaks at line %lu, column %lu: %s.",
                XML_GetCurrentLineNumber(self->parser),
                XML_GetCurrentColumnNumber(self->parser) + 1, cause);
    self->failed = true;
    XML_StopParser(self->parser, XML_FALSE);
}

/* Each takes over `value`. */
static void set(reader *self, json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0)
        refuse(self, "memory ran out");
}

static void append(reader *self, json_t *object, const char *key, json_t *value)
{
    if (!json_is_array(json_object_get(object, key)))
        set(self, object, key, json_array());
    if (json_array_append_new(json_object_get(object, key), value) != 0)
        refuse(self, "memory ran out");
}

static json_t *number_of(reader *self, const char *what, const char *text)
{
    const double exact_limit = 0x1p53;
    double number = 0;
    if (!lw_text_to_number(text, &number)) {
        refuse(self, "%s must be a number, not \"%.40s\"", what, text);
        return NULL;
    }
    return number == floor(number) && fabs(number) <= exact_limit ? json_integer((json_int_t)number)
                                                                  : json_real(number);
}

/* Numbers with commas or blanks between them. */
static json_t *numbers_of(reader *self, const char *what, const char *text)
{
    json_t *list = json_array();
    for (text += strspn(text, BLANKS); list && *text; text += strspn(text, BLANKS)) {
        char word[64];
        size_t length = strcspn(text, "," BLANKS);
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        list = lw_json_append(list, number_of(self, what, word));
        text += length + strspn(text + length, BLANKS);
        text += *text == ',';
    }
    return list;
}

static bool is_among(const char *names, const char *name)
{
    char word[32];
    snprintf(word, sizeof word, " %s ", name);
    return strstr(names, word) != NULL;
}

static json_t *attribute_value(reader *self, const char *key, const char *text)
{
    bool truth = false;
    if (is_among(NUMBER_ATTRIBUTES, key))
        return number_of(self, key, text);
    if (is_among(BOOLEAN_ATTRIBUTES, key) && lw_text_to_boolean(text, &truth))
        return json_boolean(truth);
    if (strcmp(key, "wangid") != 0)
        return json_string(text);
    if (strncmp(text, "0x", 2) == 0)
        refuse(self, "this Wang set is from before Tiled 1.5, so save it again in a later one");
    return numbers_of(self, key, text);
}

static void set_attributes(reader *self, json_t *object, const char **attributes)
{
    for (; *attributes; attributes += 2)
        set(self, object, attributes[0], attribute_value(self, attributes[0], attributes[1]));
}

static const char *attribute_named(const char **attributes, const char *name)
{
    while (*attributes && strcmp(*attributes, name) != 0)
        attributes += 2;
    return *attributes ? attributes[1] : NULL;
}

static void set_image(reader *self, json_t *parent, const char **attributes)
{
    for (int i = 0; i < LW_COUNT(LW_TILED_IMAGE_KEYS); i++) {
        const char *key = LW_TILED_IMAGE_KEYS[i][1];
        const char *text = attribute_named(attributes, LW_TILED_IMAGE_KEYS[i][0]);
        if (text)
            set(self, parent, key, attribute_value(self, key, text));
    }
}

static json_t *outline_of(reader *self, const char *text)
{
    if (!text)
        return json_true();
    json_t *numbers = numbers_of(self, "a point", text);
    json_t *points = json_array();
    for (size_t i = 0; i + 1 < json_array_size(numbers); i += 2)
        points = lw_json_append(points, json_pack("{sO sO}", "x", json_array_get(numbers, i), "y",
                                                  json_array_get(numbers, i + 1)));
    json_decref(numbers);
    return points;
}

/* Reads an element that JSON has no object for. Returns whether it is one. */
static bool read_into_parent(reader *self, const open_element *parent, const char *name,
                             const char **attributes)
{
    if (strcmp(name, "image") == 0) {
        set_image(self, parent->object, attributes);
        return true;
    }
    if (strcmp(name, "tile") == 0 && parent->holds_cells) {
        const char *gid = attribute_named(attributes, "gid");
        append(self, parent->object, "data", number_of(self, "gid", gid ? gid : "0"));
        return true;
    }
    for (int i = 0; i < LW_COUNT(LW_TILED_OUTLINES); i++) {
        if (strcmp(name, LW_TILED_OUTLINES[i]) == 0) {
            set(self, parent->object, name,
                outline_of(self, attribute_named(attributes, "points")));
            return true;
        }
    }
    return false;
}

static open_element open_child(reader *self, const open_element *parent, const char *name,
                               const char **attributes)
{
    if (!parent->object || read_into_parent(self, parent, name, attributes))
        return (open_element){0};
    if (strcmp(name, "data") == 0) {
        const char *encoding = attribute_named(attributes, "encoding");
        self->is_csv = encoding && strcmp(encoding, "csv") == 0;
        set_attributes(self, parent->object, attributes);
        return (open_element){.object = parent->object, .holds_cells = true};
    }
    for (int i = 0; i < LW_COUNT(LW_TILED_ELEMENTS); i++) {
        const lw_tiled_element *element = &LW_TILED_ELEMENTS[i];
        if (element->wrapper && strcmp(name, element->wrapper) == 0)
            return (open_element){.object = parent->object};
        /* Only a tile has one group of objects, which are its collision shapes. */
        if (strcmp(name, element->name) != 0 ||
            (element->type && element->alone != parent->is_tile))
            continue;
        json_t *object = json_pack("{ss*}", "type", element->type);
        set_attributes(self, object, attributes);
        (element->alone ? set : append)(self, parent->object, element->key, object);
        return (open_element){.object = self->failed ? NULL : object,
                              .holds_cells = strcmp(name, "chunk") == 0,
                              .is_tile = strcmp(name, "tile") == 0};
    }
    return (open_element){0};
}

static void on_start(void *context, const char *name, const char **attributes)
{
    reader *self = context;
    self->text.length = 0;
    if (self->depth == DEEPEST)
        refuse(self, "no map or tileset is nested so deeply");
    if (self->failed)
        return;
    open_element *opened = &self->open[self->depth++];
    if (opened > self->open) {
        *opened = open_child(self, opened - 1, name, attributes);
        return;
    }
    opened->object = self->root = json_object();
    set_attributes(self, self->root, attributes);
    set(self, self->root, "type", json_string(name));
}

/* XML has a property's value as text, in the element if it has several lines. */
static json_t *property_value(reader *self, json_t *property, const char *inner_text)
{
    const char *type = lw_json_string_at(property, "type");
    const char *text =
        json_object_get(property, "value") ? lw_json_string_at(property, "value") : inner_text;
    if (is_among(" int float object ", type))
        return number_of(self, "value", text);
    if (strcmp(type, "bool") == 0)
        return json_boolean(strcmp(text, "true") == 0 || strcmp(text, "1") == 0);
    if (strcmp(type, "class") != 0)
        return json_string(text);
    const json_t *nested = json_object_get(property, "properties");
    json_t *members = json_object();
    for (size_t i = 0; i < json_array_size(nested); i++) {
        const json_t *member = json_array_get(nested, i);
        members = lw_json_with(members, lw_json_string_at(member, "name"),
                               json_incref(json_object_get(member, "value")));
    }
    json_object_del(property, "properties");
    return members;
}

static void on_end(void *context, const char *name)
{
    reader *self = context;
    if (self->text.failed)
        refuse(self, "memory ran out");
    if (self->failed)
        return;
    const open_element *closed = &self->open[--self->depth];
    json_t *object = closed->object;
    const char *text = self->text.length > 0 ? self->text.data : "";
    if (object && strcmp(name, "property") == 0) {
        set(self, object, "value", property_value(self, object, text));
        if (!json_object_get(object, "type"))
            set(self, object, "type", json_string("string"));
    } else if (closed->holds_cells && text[strspn(text, BLANKS)]) {
        set(self, object, "data",
            self->is_csv ? numbers_of(self, "a tile", text) : json_string(text));
    }
    self->text.length = 0;
}

static void on_text(void *context, const char *text, int length)
{
    lw_buffer_add(&((reader *)context)->text, text, (size_t)length);
}

/* Tiled declares nothing, and entities are how a small file becomes a huge one. */
static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_declarations)
{
    (void)name;
    (void)system_id;
    (void)public_id;
    if (has_declarations)
        refuse(context, "a DOCTYPE must declare nothing");
}

json_t *lw_tiled_read_xml(const lw_buffer *text, lw_error *error)
{
    /* Valid UTF-8 is that, whatever an editor that converted it left in the declaration. */
    json_t *as_utf8 = json_stringn(text->data, text->length);
    reader self = {.parser = XML_ParserCreate(as_utf8 ? "UTF-8" : NULL), .error = error};
    json_decref(as_utf8);
    if (!self.parser) {
        lw_fail_memory(error);
        return NULL;
    }
    XML_SetUserData(self.parser, &self);
    XML_SetElementHandler(self.parser, on_start, on_end);
    XML_SetCharacterDataHandler(self.parser, on_text);
    XML_SetStartDoctypeDeclHandler(self.parser, on_doctype);
    if (XML_Parse(self.parser, text->data, (int)text->length, XML_TRUE) != XML_STATUS_OK)
        refuse(&self, "%s", XML_ErrorString(XML_GetErrorCode(self.parser)));
    XML_ParserFree(self.parser);
    lw_buffer_free(&self.text);
    if (!self.failed)
        return self.root;
    json_decref(self.root);
    return NULL;
}

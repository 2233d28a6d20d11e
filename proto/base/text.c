#include "proto/base/text.h"

#include <ctype.h>
#include <iconv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct encoding {
    const char *name;
    const char *mark;
    size_t mark_length;
    const char *ascii; /* where an ASCII character has its zero bytes */
} encoding;

/* Longer patterns first, since UTF-32's begin with UTF-16's. */
static const encoding ENCODINGS[] = {
    {"UTF-32LE", "\xff\xfe\0\0", 4, "x000"},
    {"UTF-32BE", "\0\0\xfe\xff", 4, "000x"},
    {"UTF-16LE", "\xff\xfe", 2, "x0"},
    {"UTF-16BE", "\xfe\xff", 2, "0x"},
};

static const char UTF8_MARK[] = "\xef\xbb\xbf";

static bool is_in(const encoding *candidate, const char *bytes, size_t length)
{
    if (length < candidate->mark_length)
        return false;
    bool ascii = true;
    for (size_t i = 0; i < candidate->mark_length; i++)
        ascii &= (bytes[i] == '\0') == (candidate->ascii[i] == '0');
    return ascii || memcmp(bytes, candidate->mark, candidate->mark_length) == 0;
}

static bool convert(const char *from, const char *bytes, size_t length, lw_buffer *text,
                    lw_error *error)
{
    size_t room = 2 * length; /* two bytes become three at most */
    char *out = lw_buffer_reserve(text, room);
    if (!out)
        return lw_fail_memory(error);
    iconv_t converter = iconv_open("UTF-8", from);
    if ((intptr_t)converter == -1)
        return lw_fail(error, LW_UNREADABLE, NULL, "This system cannot read %s. Send UTF-8.", from);

    char *in = (char *)bytes;
    size_t converted = iconv(converter, &in, &length, &out, &room);
    iconv_close(converter);
    *out = '\0';
    text->length = (size_t)(out - text->data);
    if (converted == (size_t)-1)
        return lw_fail(error, LW_UNREADABLE, NULL,
                       "The text starts as %s but breaks off at byte %td. Save it as UTF-8.", from,
                       in - bytes);
    return true;
}

bool lw_text_decode(const char *bytes, size_t length, lw_buffer *text, lw_error *error)
{
    int index = 0;
    while (index < LW_COUNT(ENCODINGS) && !is_in(&ENCODINGS[index], bytes, length))
        index++;
    size_t start = text->length;
    if (index == LW_COUNT(ENCODINGS))
        lw_buffer_add(text, bytes, length);
    else if (!convert(ENCODINGS[index].name, bytes, length, text, error))
        return false;
    if (!lw_buffer_ok(text, error))
        return false;

    /* Editors that add a mark without looking can leave more than one. */
    size_t marks = 0;
    while (strncmp(text->data + start + marks, UTF8_MARK, strlen(UTF8_MARK)) == 0)
        marks += strlen(UTF8_MARK);
    text->length -= marks;
    memmove(text->data + start, text->data + start + marks, text->length - start + 1);
    return true;
}

/* The length of the valid UTF-8 character at `text`, or 0. */
static int read_character(const char *text, uint32_t *point)
{
    static const uint32_t SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *point = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    int length = 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return 0;
    uint32_t code = bytes[0] & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    bool surrogate = code >= 0xd800 && code <= 0xdfff;
    *point = code;
    return code >= SMALLEST[length] && code <= 0x10ffff && !surrogate ? length : 0;
}

static int character_length(const char *text)
{
    uint32_t code = 0;
    return read_character(text, &code);
}

size_t lw_character_size(const char *text)
{
    return (size_t)lw_max(character_length(text), 1);
}

uint32_t lw_character_code(const char *text)
{
    uint32_t code = 0;
    return read_character(text, &code) > 0 ? code : 0xfffd;
}

/* What a character looks like, or NULL if it is only itself. */
static const char *look_of(uint32_t code)
{
    static const struct {
        uint32_t first;
        uint32_t last;
        const char *look;
    } LOOKS[] = {
        {'\r', '\r', "\n"},     /* alone, as on old Macs */
        {0x1a, 0x1a, ""},       /* DOS's end of file */
        {0x85, 0x85, "\n"},     /* next line */
        {0xa0, 0xa0, " "},      /* no-break space */
        {0x2000, 0x200a, " "},  /* typographers' spaces */
        {0x200b, 0x200f, ""},   /* zero-width spaces and marks of direction */
        {0x2028, 0x2029, "\n"}, /* line and paragraph separators */
        {0x202f, 0x202f, " "},  /* narrow no-break space */
        {0x2060, 0x2060, ""},   /* word joiner */
        {0x3000, 0x3000, " "},  /* ideographic space */
        {0xfe0e, 0xfe0f, ""},   /* variation selectors, which follow some emoji */
        {0xfeff, 0xfeff, ""},   /* byte-order mark */
    };
    for (int i = 0; i < LW_COUNT(LOOKS) && code >= LOOKS[i].first; i++) {
        if (code <= LOOKS[i].last)
            return LOOKS[i].look;
    }
    return NULL;
}

size_t lw_blank_size(const char *text)
{
    bool blank = isspace((unsigned char)*text) || look_of(lw_character_code(text));
    return blank ? lw_character_size(text) : 0;
}

const char *lw_text_trim(const char *text, size_t *length)
{
    const char *limit = text + *length;
    while (text < limit && lw_blank_size(text) > 0)
        text += lw_blank_size(text);
    *length = 0;
    for (const char *next = text; next < limit; next += lw_character_size(next)) {
        if (lw_blank_size(next) == 0)
            *length = (size_t)(next - text) + lw_character_size(next);
    }
    return text;
}

void lw_buffer_visible(lw_buffer *buffer, const char *text)
{
    const char *plain = text; /* the start of what is yet to be appended as it is */
    while (*text) {
        if (*text >= ' ' && *text <= '~') {
            text++;
            continue;
        }
        const char *next = text + lw_character_size(text);
        const char *look = strncmp(text, "\r\n", 2) == 0 ? "" : look_of(lw_character_code(text));
        if (look) {
            lw_buffer_add(buffer, plain, (size_t)(text - plain));
            lw_buffer_text(buffer, look);
            plain = next;
        }
        text = next;
    }
    lw_buffer_text(buffer, plain);
}

bool lw_text_is_utf8(const char *text)
{
    while (*text && character_length(text) > 0)
        text += character_length(text);
    return *text == '\0';
}

bool lw_text_scrub(char *text)
{
    bool valid = true;
    while (*text) {
        int length = character_length(text);
        if (length == 0) {
            *text = '?';
            valid = false;
        }
        text += lw_max(length, 1);
    }
    return valid;
}

static int fold(char letter)
{
    return letter == '_' ? '-' : tolower((unsigned char)letter);
}

bool lw_names_match(const char *typed, const char *name)
{
    while (lw_blank_size(typed) > 0)
        typed += lw_blank_size(typed);
    for (; *name && fold(*typed) == fold(*name); name++)
        typed++;
    while (*name == '\0' && lw_blank_size(typed) > 0)
        typed += lw_blank_size(typed);
    return *typed == '\0' && *name == '\0';
}

bool lw_text_to_number(const char *text, double *number)
{
    size_t length = strlen(text);
    text = lw_text_trim(text, &length);
    char *end = NULL;
    *number = strtod(text, &end);
    return length > 0 && strspn(text, "0123456789+-.eE") == length && end == text + length &&
           isfinite(*number);
}

bool lw_text_to_boolean(const char *text, bool *value)
{
    static const char *const WORDS[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (int i = 0; i < LW_COUNT(WORDS); i++) {
        if (lw_names_match(text, WORDS[i])) {
            *value = i % 2 == 1;
            return true;
        }
    }
    return false;
}

/* Counts letters that are added, dropped, replaced or swapped with the next, between no more of
 * each than a field's path can hold. */
static int edit_distance(const char *a, const char *b)
{
    int rows[3][LW_FIELD_PATH_SIZE + 1] = {{0}};
    int columns = (int)strnlen(b, LW_FIELD_PATH_SIZE);
    for (int j = 0; j <= columns; j++)
        rows[0][j] = j;
    int i = 0;
    for (; i < LW_FIELD_PATH_SIZE && a[i]; i++) {
        const int *earlier = rows[(i + 2) % 3];
        const int *last = rows[i % 3];
        int *row = rows[(i + 1) % 3];
        row[0] = i + 1;
        for (int j = 0; j < columns; j++) {
            int replaced = last[j] + (fold(a[i]) != fold(b[j]));
            row[j + 1] = lw_min(replaced, lw_min(last[j + 1], row[j]) + 1);
            if (i > 0 && j > 0 && fold(a[i]) == fold(b[j - 1]) && fold(a[i - 1]) == fold(b[j]))
                row[j + 1] = lw_min(row[j + 1], earlier[j - 1] + 1);
        }
    }
    return rows[i % 3][columns];
}

void lw_guess_offer(lw_guess *guess, const char *name, const char *answer)
{
    int distance = edit_distance(guess->typed, name);
    if (guess->best[0] == '\0' || distance < guess->distance) {
        snprintf(guess->best, sizeof guess->best, "%s", answer);
        guess->distance = distance;
    }
}

bool lw_guess_is_near(const lw_guess *guess)
{
    enum {
        LETTERS_FOR_A_SLIP = 4,
        MOST_SLIPS = 3,
    };
    int length = (int)strnlen(guess->typed, LW_FIELD_PATH_SIZE);
    return guess->best[0] != '\0' &&
           guess->distance <= lw_min((length + 1) / LETTERS_FOR_A_SLIP, MOST_SLIPS);
}

void lw_buffer_xml(lw_buffer *buffer, const char *text)
{
    while (*text) {
        int length = character_length(text);
        bool not_a_character =
            strncmp(text, "\xef\xbf\xbe", 3) == 0 || strncmp(text, "\xef\xbf\xbf", 3) == 0;
        if (strchr("<>&\"'\t\n\r", *text))
            lw_buffer_format(buffer, "&#%d;", *text);
        else if (length == 0 || (unsigned char)*text < ' ' || not_a_character)
            lw_buffer_text(buffer, "\xef\xbf\xbd");
        else
            lw_buffer_add(buffer, text, (size_t)length);
        text += lw_max(length, 1);
    }
}

#include "proto/base/text.h"

#include <ctype.h>
#include <iconv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\r\n"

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

/* The length of the valid UTF-8 character at `bytes`, or 0. */
static int character_length(const unsigned char *bytes)
{
    static const uint32_t SMALLEST[] = {0, 0, 0x80, 0x800, 0x10000};
    if (bytes[0] < 0x80)
        return 1;
    int length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4)
        return 0;
    uint32_t code = bytes[0] & (0x7fU >> length);
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3f);
    }
    bool surrogate = code >= 0xd800 && code <= 0xdfff;
    return code >= SMALLEST[length] && code <= 0x10ffff && !surrogate ? length : 0;
}

bool lw_text_scrub(char *text)
{
    bool valid = true;
    while (*text) {
        int length = character_length((const unsigned char *)text);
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

bool lw_names_match(const char *a, const char *b)
{
    for (; *a && fold(*a) == fold(*b); a++)
        b++;
    return *a == *b;
}

bool lw_text_to_number(const char *text, double *number)
{
    text += strspn(text, BLANKS);
    size_t length = strspn(text, "0123456789+-.eE");
    char *end = NULL;
    *number = strtod(text, &end);
    return length > 0 && end == text + length && end[strspn(end, BLANKS)] == '\0' &&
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

/* Levenshtein's distance, between no more of each than a field's path can hold. */
static int edit_distance(const char *a, const char *b)
{
    int row[LW_FIELD_PATH_SIZE + 1];
    int columns = (int)strnlen(b, LW_FIELD_PATH_SIZE);
    for (int j = 0; j <= columns; j++)
        row[j] = j;
    for (int i = 0; i < LW_FIELD_PATH_SIZE && a[i]; i++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= columns; j++) {
            int replaced = diagonal + (fold(a[i]) != fold(b[j - 1]));
            diagonal = row[j];
            row[j] = lw_min(replaced, lw_min(row[j], row[j - 1]) + 1);
        }
    }
    return row[columns];
}

void lw_guess_offer(lw_guess *guess, const char *name, const char *answer)
{
    int distance = edit_distance(guess->typed, name);
    if (guess->best[0] == '\0' || distance < guess->distance) {
        snprintf(guess->best, sizeof guess->best, "%s", answer);
        guess->distance = distance;
    }
}

void lw_buffer_xml(lw_buffer *buffer, const char *text)
{
    while (*text) {
        int length = character_length((const unsigned char *)text);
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

/* Text as people and their tools write it. */
#pragma once

#include "proto/base/buffer.h"

/* Appends `bytes` to `text` as UTF-8 with no byte-order mark. UTF-16 and UTF-32 are known by their
 * mark, or by the zero bytes around a first character that is ASCII. */
bool lw_text_decode(const char *bytes, size_t length, lw_buffer *text, lw_error *error);

bool lw_text_is_utf8(const char *text);

/* Replaces each byte that is not part of valid UTF-8 by '?'. Returns whether none was. */
bool lw_text_scrub(char *text);

/* The bytes of the character that `text` starts with; 1 for a byte that is not UTF-8. */
size_t lw_character_size(const char *text);

/* Its code point, or U+FFFD. */
uint32_t lw_character_code(const char *text);

/* Appends `text` as it looks: with \n for every kind of line end, a plain space for every kind of
 * space, and without characters that take no room, such as byte-order marks. */
void lw_buffer_visible(lw_buffer *buffer, const char *text);

/* The bytes of the character that `text` starts with if it is blank or invisible, or else 0. */
size_t lw_blank_size(const char *text);

/* Leaves such characters off both ends of the first `length` bytes of `text`. */
const char *lw_text_trim(const char *text, size_t *length);

/* Equal but for the case of ASCII letters, for '_' in place of '-', and for blanks around `typed`.
 */
bool lw_names_match(const char *typed, const char *name);

/* Numbers in decimal, with optional blanks around them. */
bool lw_text_to_number(const char *text, double *number);

/* true, yes, on and 1, or their opposites, in any case. */
bool lw_text_to_boolean(const char *text, bool *value);

/* Finds the known name nearest to a mistyped one. Start with only `typed` set. */
typedef struct lw_guess {
    const char *typed;
    char best[LW_FIELD_PATH_SIZE]; /* empty until the first offer */
    int distance;
} lw_guess;

/* Compares with `name`, and answers `answer` if that is the nearest so far. */
void lw_guess_offer(lw_guess *guess, const char *name, const char *answer);

/* Whether the best is near enough for a slip of the fingers, and so worth suggesting. */
bool lw_guess_is_near(const lw_guess *guess);

/* Appends text for an XML element or attribute. What XML cannot hold becomes U+FFFD. */
void lw_buffer_xml(lw_buffer *buffer, const char *text);

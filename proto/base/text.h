/* Text as people and their tools write it. */
#pragma once

#include "proto/base/buffer.h"

/* Appends `bytes` to `text` as UTF-8 with no byte-order mark. UTF-16 and UTF-32 are known by their
 * mark, or by the zero bytes around a first character that is ASCII. */
bool lw_text_decode(const char *bytes, size_t length, lw_buffer *text, lw_error *error);

/* Replaces each byte that is not part of valid UTF-8 by '?'. Returns whether none was. */
bool lw_text_scrub(char *text);

/* Equal but for the case of ASCII letters, and for '_' in place of '-'. */
bool lw_names_match(const char *a, const char *b);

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

/* Appends text for an XML element or attribute. What XML cannot hold becomes U+FFFD. */
void lw_buffer_xml(lw_buffer *buffer, const char *text);

/* The log: one line an event on standard error, as text or as JSON.
 *
 * A thread of its own does the writing, so a slow reader of the log never holds up the daemon;
 * lines that do not fit its buffer are dropped and counted. Any thread may log. */
#pragma once

#include "core/base/error.h"

typedef enum lw_log_level {
    LW_LOG_ERROR,
    LW_LOG_WARNING,
    LW_LOG_INFO,
} lw_log_level;

typedef enum lw_log_format {
    LW_LOG_TEXT,
    LW_LOG_JSON,
} lw_log_format;

/* Indexed by the above; each ends with NULL. */
extern const char *const LW_LOG_LEVEL_NAMES[];
extern const char *const LW_LOG_FORMAT_NAMES[];

/* A named value: `text`, which is UTF-8, or `number` where that is NULL. A list of them ends with
 * no name. */
typedef struct lw_log_field {
    const char *name;
    const char *text;
    int64_t number;
} lw_log_field;

typedef struct lw_log lw_log;

lw_log *lw_log_open(lw_log_level level, lw_log_format format, lw_error *error);

/* Writes out what is left. `log` may be NULL. */
void lw_log_close(lw_log *log);

void lw_log_event(lw_log *log, lw_log_level level, const char *message, const lw_log_field *fields);
void lw_log_say(lw_log *log, lw_log_level level, const char *format, ...) LW_PRINTF(3);

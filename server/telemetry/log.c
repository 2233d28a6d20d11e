#include "server/telemetry/log.h"

#include "proto/base/text.h"
#include "proto/job.h"
#include "server/base/clock.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_WAITING_BYTES = 4 << 20,
    GATHER_MILLISECONDS = 10, /* between writes, so that a busy daemon makes few */
};

const char *const LW_LOG_LEVEL_NAMES[] = {"error", "warning", "info", NULL};
const char *const LW_LOG_FORMAT_NAMES[] = {"text", "json", NULL};

struct lw_log {
    lw_log_level level;
    lw_log_format format;
    uv_thread_t writer;

    uv_mutex_t lock; /* guards the rest */
    uv_cond_t news;
    lw_buffer waiting;
    int64_t dropped;
    bool closing;
    int64_t stamped_millisecond; /* a busy daemon logs many lines in one */
    lw_timestamp stamp;
};

/* Escapes as JSON does, in both formats, so no text can start a line or reach a terminal. */
static void write_escaped(lw_buffer *line, const char *text, bool in_quotes)
{
    while (*text) {
        size_t plain = 0;
        while ((unsigned char)text[plain] >= ' ' && text[plain] != 0x7f &&
               !(in_quotes && (text[plain] == '"' || text[plain] == '\\')))
            plain++;
        lw_buffer_add(line, text, plain);
        text += plain;
        if (*text)
            lw_buffer_format(line, "\\u%04x", (unsigned)*text++);
    }
}

static void write_field(lw_buffer *line, bool json, const lw_log_field *field)
{
    lw_buffer_text(line, json ? ",\"" : " ");
    lw_buffer_text(line, field->name);
    lw_buffer_text(line, json ? "\":" : "=");
    if (!field->text) {
        lw_buffer_integer(line, field->number);
        return;
    }
    const char *quote = json || strpbrk(field->text, " =\"") ? "\"" : "";
    lw_buffer_text(line, quote);
    write_escaped(line, field->text, true);
    lw_buffer_text(line, quote);
}

/* The lock is held. */
static void write_line(lw_log *log, lw_log_level level, const char *message,
                       const lw_log_field *fields)
{
    lw_buffer *line = &log->waiting;
    bool json = log->format == LW_LOG_JSON;
    int64_t now = lw_wall_time();
    if (now / LW_MILLISECOND != log->stamped_millisecond) {
        log->stamped_millisecond = now / LW_MILLISECOND;
        log->stamp = lw_timestamp_of(now);
    }
    lw_buffer_text(line, json ? "{\"time\":\"" : "");
    lw_buffer_text(line, log->stamp.text);
    lw_buffer_text(line, json ? "\",\"level\":\"" : " ");
    lw_buffer_text(line, LW_LOG_LEVEL_NAMES[level]);
    lw_buffer_text(line, json ? "\",\"message\":\"" : " ");
    write_escaped(line, message, json);
    lw_buffer_text(line, json ? "\"" : "");
    for (; fields && fields->name; fields++)
        write_field(line, json, fields);
    lw_buffer_text(line, json ? "}\n" : "\n");
}

static void write_lines(void *argument)
{
    lw_log *log = argument;
    for (bool closing = false; !closing;) {
        uv_mutex_lock(&log->lock);
        while (log->waiting.length == 0 && !log->waiting.failed && !log->closing)
            uv_cond_wait(&log->news, &log->lock);
        if (log->dropped > 0)
            write_line(log, LW_LOG_WARNING, "the log fell behind",
                       (lw_log_field[]){{"dropped_lines", NULL, log->dropped}, {0}});
        lw_buffer lines = log->waiting;
        log->waiting = (lw_buffer){0};
        log->dropped = 0;
        closing = log->closing;
        uv_mutex_unlock(&log->lock);

        if (lines.length > 0 && !lines.failed)
            fwrite(lines.data, 1, lines.length, stderr);
        lw_buffer_free(&lines);
        if (!closing)
            uv_sleep(GATHER_MILLISECONDS);
    }
}

lw_log *lw_log_open(lw_log_level level, lw_log_format format, lw_error *error)
{
    lw_log *log = calloc(1, sizeof *log);
    if (log) {
        *log = (lw_log){.level = level, .format = format};
        if (uv_mutex_init(&log->lock) == 0 && uv_cond_init(&log->news) == 0 &&
            uv_thread_create(&log->writer, write_lines, log) == 0)
            return log;
    }
    free(log);
    lw_fail_memory(error);
    return NULL;
}

void lw_log_close(lw_log *log)
{
    if (!log)
        return;
    uv_mutex_lock(&log->lock);
    log->closing = true;
    uv_cond_signal(&log->news);
    uv_mutex_unlock(&log->lock);
    uv_thread_join(&log->writer);
    uv_cond_destroy(&log->news);
    uv_mutex_destroy(&log->lock);
    free(log);
}

void lw_log_event(lw_log *log, lw_log_level level, const char *message, const lw_log_field *fields)
{
    if (level > log->level)
        return;
    uv_mutex_lock(&log->lock);
    if (log->waiting.length == 0)
        uv_cond_signal(&log->news);
    if (log->waiting.length < MOST_WAITING_BYTES)
        write_line(log, level, message, fields);
    else
        log->dropped++;
    uv_mutex_unlock(&log->lock);
}

void lw_log_say(lw_log *log, lw_log_level level, const char *format, ...)
{
    char message[2 * LW_DETAIL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    lw_text_scrub(message);
    lw_log_event(log, level, message, NULL);
}

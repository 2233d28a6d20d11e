/* Server-sent events.
 *
 * The event of generation g has the id g + 1, and a job's last event comes after any generation
 * that its request could reach. Ids so depend on the request alone, and hold across restarts. */
#pragma once

#include "proto/levels/computation.h"

#define LW_EVENT_STREAM_TYPE "text/event-stream"

/* What closes an event whose data is an object, when it is cut short at `plain_length`. */
#define LW_FRAME_END "}\n\n"

/* Whether the step just taken ended one of the generations to show: the first, the last, and about
 * `frames` evenly spaced ones. */
bool lw_frame_is_due(const lw_computation *computation, int frames);

typedef struct lw_frame_info {
    int64_t id;
    size_t plain_length; /* where the last member, `picture`, begins */
} lw_frame_info;

/* Writes the `generation` event of the step just taken to an empty buffer. */
lw_frame_info lw_frame_write(lw_buffer *buffer, const lw_computation *computation);

int64_t lw_final_event_id(const lw_plan *plan);

/* Appends an event's first lines. Its data, on one line, and a blank line are to follow. */
void lw_event_begin(lw_buffer *buffer, int64_t id, const char *name);

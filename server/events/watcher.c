#include "server/events/watcher.h"

#include <stdlib.h>

typedef struct watcher {
    lw_event_stream stream;
    lw_watch_def def;
    lw_exchange *exchange; /* until the job is found */
    lw_job_listener listener;
    lw_waiter waiter; /* holds the frame log, even if it never had to wait */

    /* What is known of the job. */
    int64_t final_event;
    int64_t last_frame;
    lw_job_state state;
    lw_blob *ending; /* the final event of a job that did not succeed */
    bool broken;     /* the stream must end early, so that the client tries again */

    enum {
        FRAMES,
        DOCUMENT,
        DONE
    } stage;
} watcher;

static void destroy(watcher *self)
{
    lw_ring_remove(&self->listener.link);
    lw_waiter_cancel(&self->waiter);
    lw_frame_log_release(self->waiter.frame_log);
    lw_blob_release(self->ending);
    free(self);
}

static void on_close(lw_event_stream *stream)
{
    destroy(LW_OWNER(stream, watcher, stream));
}

static lw_flow give_frame(watcher *self, const lw_frame *frame, lw_piece *piece)
{
    self->def.after = frame->info.id;
    lw_piece_of(piece, lw_blob_hold(frame->event), NULL);
    if (!self->def.pictures) {
        piece->end = frame->info.plain_length;
        piece->tail = LW_FRAME_END;
    }
    return LW_FLOW_PIECE;
}

/* The end comes only when the job has ended in the store, so asking after it then agrees. */
static lw_flow next_piece(lw_event_stream *stream, lw_piece *piece)
{
    watcher *self = LW_OWNER(stream, watcher, stream);
    const lw_frame_log *frame_log = self->waiter.frame_log;
    if (self->stage == DONE || self->broken)
        return LW_FLOW_END;
    if (self->stage == DOCUMENT) {
        self->stage = DONE;
        return lw_piece_of(piece, lw_blob_hold(frame_log->document), "\n");
    }
    const lw_frame *frame = frame_log ? lw_frame_log_next(frame_log, self->def.after) : NULL;
    if (frame && frame->info.id <= self->last_frame)
        return give_frame(self, frame, piece);
    if (self->state < LW_JOB_SUCCEEDED ||
        (self->last_frame == LW_EVERY_FRAME && !(frame_log && frame_log->complete)))
        return LW_FLOW_WAIT;

    if (self->state != LW_JOB_SUCCEEDED) {
        self->stage = DONE;
        return lw_piece_of(piece, lw_blob_hold(self->ending), NULL);
    }
    lw_buffer heading = {0};
    lw_event_begin(&heading, self->final_event, LW_JOB_STATE_NAMES[self->state]);
    self->stage = DOCUMENT;
    return lw_piece_of(piece, lw_blob_take(&heading), NULL);
}

static void note_job(watcher *self, const lw_job *job)
{
    if (self->state >= LW_JOB_SUCCEEDED)
        return;
    self->state = job->state;
    self->final_event = job->final_event;
    self->last_frame = job->last_frame;
    if (!lw_job_has_ended(job))
        return;
    lw_ring_remove(&self->listener.link);
    if (job->last_frame != LW_EVERY_FRAME)
        lw_waiter_cancel(&self->waiter);
    if (job->state != LW_JOB_SUCCEEDED) {
        lw_buffer event = {0};
        lw_event_begin(&event, job->final_event, LW_JOB_STATE_NAMES[job->state]);
        lw_job_write(&event, job);
        lw_buffer_text(&event, "\n\n");
        self->ending = lw_blob_take(&event);
    }
    lw_event_stream_wake(&self->stream);
}

static void on_change(lw_job_listener *listener, const lw_job *job)
{
    watcher *self = LW_OWNER(listener, watcher, listener);
    if (memcmp(job->id.text, self->def.job_id.text, LW_ID_LENGTH) == 0)
        note_job(self, job);
}

/* The job's end may be among what was missed. The client reconnects, and the job is looked up. */
static void on_gap(lw_job_listener *listener)
{
    watcher *self = LW_OWNER(listener, watcher, listener);
    self->broken = true;
    lw_event_stream_wake(&self->stream);
}

static void on_frames(lw_waiter *waiter)
{
    lw_event_stream_wake(&LW_OWNER(waiter, watcher, waiter)->stream);
}

static void on_run_over(lw_waiter *waiter, lw_blob *document, const lw_error *error)
{
    (void)document;
    (void)error;
    LW_OWNER(waiter, watcher, waiter)->broken |= !waiter->frame_log || !waiter->frame_log->complete;
    on_frames(waiter);
}

/* Frames that are not at hand are made again, except for a job that was cut short: its run might be
 * the very work that someone wanted stopped. */
static bool find_frames(watcher *self, const lw_job *job, lw_error *error)
{
    lw_levels *levels = self->def.levels;
    lw_frame_log *frame_log = lw_frame_cache_find(&levels->frame_cache, &job->level_id);
    if ((frame_log && frame_log->complete) || self->last_frame != LW_EVERY_FRAME) {
        self->waiter.frame_log = lw_frame_log_hold(frame_log);
        return true;
    }
    if (!lw_levels_admit_watcher(levels, job, error))
        return false;
    lw_levels_wait_for_job(levels, job, &self->waiter);
    return true;
}

/* Returns whether the stream was opened. */
static bool begin(watcher *self, const lw_job *job)
{
    lw_exchange *exchange = self->exchange;
    lw_error error;
    note_job(self, job);
    if (self->state >= LW_JOB_SUCCEEDED && self->def.after >= job->final_event) {
        lw_exchange_add_header(exchange, "Cache-Control", "no-store");
        lw_exchange_reply(exchange, 204, NULL, NULL);
        return false;
    }
    if (!lw_event_stream_admit(self->def.streams, exchange))
        return false;
    if (!find_frames(self, job, &error)) {
        lw_exchange_fail(exchange, &error);
        return false;
    }
    lw_event_stream_open(self->def.streams, &self->stream, exchange);
    return true;
}

static void on_job(void *context, const lw_job *job, const lw_error *error)
{
    watcher *self = context;
    lw_exchange *exchange = self->exchange;
    if (error)
        lw_exchange_fail(exchange, error);
    if (exchange->answered || !begin(self, job))
        destroy(self);
    lw_exchange_release(exchange);
}

void lw_watch_job(lw_exchange *exchange, lw_watch_def def)
{
    watcher *self = malloc(sizeof *self);
    if (!self) {
        lw_exchange_fail_memory(exchange);
        return;
    }
    *self = (watcher){
        .stream = {.next = next_piece, .on_close = on_close},
        .def = def,
        .exchange = lw_exchange_hold(exchange),
        .listener = {.on_change = on_change, .on_gap = on_gap},
        .waiter = {.kind = LW_WAITER_FRAMES, .on_progress = on_frames, .on_end = on_run_over},
    };
    lw_store *store = def.levels->store;
    /* Listening starts before looking, so no change falls between the two. */
    lw_ring_append(&store->listeners, &self->listener.link);
    store->ops->get_job(store, &def.job_id, on_job, self);
}

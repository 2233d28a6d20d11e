#include "server/events/feed.h"

#include "proto/events.h"
#include "server/base/clock.h"

#include <stdlib.h>

enum {
    FLUSH_MILLISECONDS = 100,
    SAMPLE_PERIOD = LW_SECOND,
    UNFOLLOWED_PERIOD = 10 * LW_SECOND,
    MOST_CHUNK_BYTES = 4 << 20,
};

typedef struct change {
    lw_id job_id;
    lw_ring link;
    lw_buffer job;
} change;

typedef struct follower {
    lw_event_stream stream;
    lw_feed *feed;
    lw_ring link;
    int64_t after;
} follower;

static void on_change(lw_job_listener *listener, const lw_job *job)
{
    lw_feed *feed = LW_OWNER(listener, lw_feed, listener);
    if (!uv_is_active((uv_handle_t *)&feed->flushing))
        return;
    char *key = lw_index_find(&feed->changes_by_job, job->id.text);
    change *latest = key ? LW_OWNER(key, change, job_id.text) : calloc(1, sizeof *latest);
    if (!latest)
        return;
    if (!key) {
        latest->job_id = job->id;
        lw_index_add(&feed->changes_by_job, latest->job_id.text); /* without it, nothing merges */
        lw_ring_append(&feed->changes, &latest->link);
    }
    latest->job.length = 0;
    lw_job_write(&latest->job, job);
}

static void begin_event(lw_feed *feed, lw_buffer *events, const char *name)
{
    lw_event_begin(events, ++feed->last_id, name);
}

/* Empties the list of changes into `events`. */
static void write_changes(lw_feed *feed, lw_buffer *events)
{
    for (lw_ring *link = NULL; (link = lw_ring_pop(&feed->changes));) {
        change *each = LW_OWNER(link, change, link);
        if (!each->job.failed) {
            begin_event(feed, events, "job");
            lw_buffer_format(events, "%s\n\n", each->job.data);
        }
        lw_index_remove(&feed->changes_by_job, each->job_id.text);
        lw_buffer_free(&each->job);
        free(each);
    }
}

static int64_t hits_of(const lw_metrics *metrics)
{
    return metrics->memory_hits + metrics->store_hits + metrics->shared_hits;
}

static void take_sample(lw_feed *feed)
{
    *feed->sample = *feed->metrics;
    feed->sampled = lw_steady_time();
}

static void write_stats(lw_feed *feed, lw_buffer *events)
{
    const lw_metrics *now = feed->metrics;
    const lw_metrics *then = feed->sample;
    double seconds = (double)(lw_steady_time() - feed->sampled) / LW_SECOND;
    int64_t served = hits_of(now) + now->misses - hits_of(then) - then->misses;
    begin_event(feed, events, "stats");
    lw_json_write(
        events, json_pack("{sI sI sI sI sI sI sf sf sf}", "workers", now->workers, "busy_workers",
                          now->busy_workers, "queue_depth", now->queue_depth, "watchers",
                          now->watchers, "cache_hits", hits_of(now), "cache_misses", now->misses,
                          "levels_per_second", (double)served / seconds, "latency_p50",
                          lw_histogram_quantile(&now->level_latency, &then->level_latency, 0.5),
                          "latency_p99",
                          lw_histogram_quantile(&now->level_latency, &then->level_latency, 0.99)));
    lw_buffer_text(events, "\n\n");
    take_sample(feed);
}

static void forget_oldest(lw_feed *feed)
{
    int64_t slot = feed->first_chunk++ % LW_FEED_CHUNKS;
    feed->forgotten_id = feed->chunks[slot].last_id;
    feed->chunk_bytes -= feed->chunks[slot].events->length;
    lw_blob_release(feed->chunks[slot].events);
}

/* Puts every follower behind what is remembered, so that each is told to start afresh. */
static void on_gap(lw_job_listener *listener)
{
    lw_feed *feed = LW_OWNER(listener, lw_feed, listener);
    while (feed->first_chunk < feed->end_chunk)
        forget_oldest(feed);
    feed->forgotten_id = ++feed->last_id;
    LW_RING_EACH (link, &feed->followers)
        lw_event_stream_wake(&LW_OWNER(link, follower, link)->stream);
}

static void add_chunk(lw_feed *feed, lw_blob *events)
{
    while (feed->end_chunk - feed->first_chunk == LW_FEED_CHUNKS ||
           feed->chunk_bytes > MOST_CHUNK_BYTES)
        forget_oldest(feed);
    int64_t slot = feed->end_chunk++ % LW_FEED_CHUNKS;
    feed->chunks[slot].last_id = feed->last_id;
    feed->chunks[slot].events = events;
    feed->chunk_bytes += events->length;
    LW_RING_EACH (link, &feed->followers)
        lw_event_stream_wake(&LW_OWNER(link, follower, link)->stream);
}

static void flush(uv_timer_t *timer)
{
    lw_feed *feed = LW_OWNER(timer, lw_feed, flushing);
    int64_t now = lw_steady_time();
    if (!lw_ring_is_empty(&feed->followers))
        feed->last_followed = now;
    if (now - feed->last_followed > UNFOLLOWED_PERIOD) {
        lw_feed_clear(feed);
        return;
    }
    lw_buffer events = {0};
    write_changes(feed, &events);
    if (now - feed->sampled >= SAMPLE_PERIOD)
        write_stats(feed, &events);
    lw_blob *chunk = events.length > 0 ? lw_blob_take(&events) : NULL;
    if (chunk)
        add_chunk(feed, chunk);
}

/* Where the events after `after` begin in a chunk, which a client may have had part of. */
static size_t offset_after(const lw_blob *events, int64_t after)
{
    const char *event = events->data;
    while (strtoll(event + strlen("id: "), NULL, 10) <= after)
        event = strstr(event, "\n\n") + 2;
    return (size_t)(event - events->data);
}

static lw_flow next_piece(lw_event_stream *stream, lw_piece *piece)
{
    follower *self = LW_OWNER(stream, follower, stream);
    lw_feed *feed = self->feed;
    if (self->after < feed->forgotten_id || self->after > feed->last_id) {
        self->after = feed->last_id;
        lw_buffer event = {0};
        lw_event_begin(&event, self->after, "reset");
        return lw_piece_of(piece, lw_blob_take(&event), "{}\n\n");
    }
    for (int64_t chunk = feed->first_chunk; chunk < feed->end_chunk; chunk++) {
        int64_t slot = chunk % LW_FEED_CHUNKS;
        if (feed->chunks[slot].last_id <= self->after)
            continue;
        lw_blob *events = feed->chunks[slot].events;
        *piece = (lw_piece){.bytes = lw_blob_hold(events),
                            .start = offset_after(events, self->after),
                            .end = events->length};
        self->after = feed->chunks[slot].last_id;
        return LW_FLOW_PIECE;
    }
    return LW_FLOW_WAIT;
}

static void on_close(lw_event_stream *stream)
{
    follower *self = LW_OWNER(stream, follower, stream);
    lw_ring_remove(&self->link);
    free(self);
}

bool lw_feed_init(lw_feed *feed, uv_loop_t *loop, lw_store *store, lw_event_streams *streams,
                  lw_arena *arena)
{
    *feed = (lw_feed){.streams = streams,
                      .metrics = streams->metrics,
                      .listener = {.on_change = on_change, .on_gap = on_gap},
                      .sample = lw_arena_take(arena, 1, sizeof(lw_metrics))};
    lw_ring_init(&feed->followers);
    lw_ring_init(&feed->changes);
    uv_timer_init(loop, &feed->flushing);
    lw_ring_append(&store->listeners, &feed->listener.link);
    return feed->sample != NULL;
}

void lw_feed_follow(lw_feed *feed, lw_exchange *exchange, int64_t after)
{
    if (!lw_event_stream_admit(feed->streams, exchange))
        return;
    follower *self = malloc(sizeof *self);
    if (!self) {
        lw_exchange_fail_memory(exchange);
        return;
    }
    if (!uv_is_active((uv_handle_t *)&feed->flushing)) {
        feed->last_id = feed->forgotten_id = lw_wall_time();
        take_sample(feed);
        uv_timer_start(&feed->flushing, flush, FLUSH_MILLISECONDS, FLUSH_MILLISECONDS);
    }
    feed->last_followed = lw_steady_time();
    *self = (follower){.stream = {.next = next_piece, .on_close = on_close},
                       .feed = feed,
                       .after = after > 0 ? after : feed->last_id};
    lw_ring_append(&feed->followers, &self->link);
    lw_event_stream_open(feed->streams, &self->stream, exchange);
}

void lw_feed_clear(lw_feed *feed)
{
    lw_buffer unwanted = {0};
    write_changes(feed, &unwanted);
    lw_buffer_free(&unwanted);
    while (feed->first_chunk < feed->end_chunk)
        forget_oldest(feed);
    uv_timer_stop(&feed->flushing);
}

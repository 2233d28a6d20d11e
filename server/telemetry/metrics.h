/* The counters, gauges and histograms behind /metrics. Each part of the daemon updates its own
 * members, and all do so on the loop thread, so none needs a lock. */
#pragma once

#include "proto/job.h"

enum {
    LW_BUCKETS = 16,
    LW_MOST_ROUTES = 32,
    LW_MOST_STATUSES = 16,
};

/* Of durations. The last bucket has no upper bound. */
typedef struct lw_histogram {
    int64_t counts[LW_BUCKETS];
    int64_t microseconds;
} lw_histogram;

typedef struct lw_route_metrics {
    const char *method; /* NULL until the route's first request */
    const char *path;
    struct {
        unsigned status;
        int64_t count;
    } replies[LW_MOST_STATUSES];
    lw_histogram latency;
} lw_route_metrics;

typedef struct lw_metrics {
    lw_route_metrics routes[LW_MOST_ROUTES];
    lw_histogram queue_wait;
    lw_histogram level_latency; /* from asking for a level that must be computed until having it */

    /* Counters. */
    int64_t memory_hits;
    int64_t store_hits;
    int64_t shared_hits; /* joined a computation under way */
    int64_t misses;
    int64_t computed;
    int64_t compressed;
    int64_t store_failures;
    int64_t jobs_ended[LW_JOB_STATES];

    /* Gauges. */
    int64_t workers;
    int64_t busy_workers;
    int64_t queue_depth;
    int64_t queue_limit;
    int64_t side_tasks;
    int64_t cache_bytes;
    int64_t frame_bytes;
    int64_t request_bytes;
    int64_t store_bytes;
    int64_t store_healthy;
    int64_t connections;
    int64_t watchers;
} lw_metrics;

void lw_histogram_add(lw_histogram *histogram, int64_t microseconds);

/* In seconds, interpolated within a bucket, of what was added since `earlier`; 0 for nothing. */
double lw_histogram_quantile(const lw_histogram *now, const lw_histogram *earlier, double share);

void lw_route_count(lw_route_metrics *route, unsigned status, int64_t microseconds);

/* Appends all of it in Prometheus's text format. */
void lw_metrics_write(const lw_metrics *metrics, lw_buffer *buffer);

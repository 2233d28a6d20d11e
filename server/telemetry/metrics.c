#include "server/telemetry/metrics.h"

#include "server/base/clock.h"

#include <inttypes.h>
#include <stdio.h>

static const double BUCKET_SECONDS[LW_BUCKETS - 1] = {
    0.00025, 0.001, 0.002, 0.003, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60};

/* Rows of one name follow each other, and only the first has a type and help. */
static const struct scalar {
    const char *name;
    const char *labels;
    size_t offset;
    const char *type;
    const char *help;
} SCALARS[] = {
#define AT(member) offsetof(lw_metrics, member)
    {"cache_hits_total", "{source=\"memory\"}", AT(memory_hits), "counter",
     "Levels had without computing them."},
    {"cache_hits_total", "{source=\"store\"}", AT(store_hits), NULL, NULL},
    {"cache_hits_total", "{source=\"in_flight\"}", AT(shared_hits), NULL, NULL},
    {"cache_misses_total", "", AT(misses), "counter", "Levels that had to be computed."},
    {"levels_computed_total", "", AT(computed), "counter",
     "Runs of a generator that came to their end."},
    {"replies_compressed_total", "", AT(compressed), "counter",
     "Bodies that were compressed, other than batches. A cached one counts once."},
    {"store_failures_total", "", AT(store_failures), "counter",
     "Reads and writes of the store that failed."},
    {"jobs_total", "{state=\"succeeded\"}", AT(jobs_ended[LW_JOB_SUCCEEDED]), "counter",
     "Jobs that ended."},
    {"jobs_total", "{state=\"failed\"}", AT(jobs_ended[LW_JOB_FAILED]), NULL, NULL},
    {"jobs_total", "{state=\"cancelled\"}", AT(jobs_ended[LW_JOB_CANCELLED]), NULL, NULL},
    {"workers", "", AT(workers), "gauge", "Worker threads."},
    {"workers_busy", "", AT(busy_workers), "gauge",
     "Workers that have work, including cancelled work that has not yet stopped."},
    {"queue_depth", "", AT(queue_depth), "gauge",
     "Computations beyond one for each worker, and jobs that wait in Redis."},
    {"queue_limit", "", AT(queue_limit), "gauge", "The depth at which new work is refused."},
    {"side_tasks", "", AT(side_tasks), "gauge",
     "Exports, large bodies to parse and replies to compress, waiting or under way."},
    {"cache_bytes", "", AT(cache_bytes), "gauge", "Size of the memory cache."},
    {"frame_bytes", "", AT(frame_bytes), "gauge", "Size of the frames kept for watchers."},
    {"request_bytes", "", AT(request_bytes), "gauge",
     "Size of large requests under way, and of their replies."},
    {"store_bytes", "", AT(store_bytes), "gauge", "Size of the data in the store."},
    {"store_healthy", "", AT(store_healthy), "gauge", "0 while the store is failing, else 1."},
    {"connections", "", AT(connections), "gauge", "Open HTTP connections."},
    {"watchers", "", AT(watchers), "gauge", "Open event streams."},
#undef AT
};

void lw_histogram_add(lw_histogram *histogram, int64_t microseconds)
{
    int bucket = 0;
    while (bucket < LW_BUCKETS - 1 && (double)microseconds > BUCKET_SECONDS[bucket] * LW_SECOND)
        bucket++;
    histogram->counts[bucket]++;
    histogram->microseconds += microseconds;
}

double lw_histogram_quantile(const lw_histogram *now, const lw_histogram *earlier, double share)
{
    double rank = 0;
    for (int bucket = 0; bucket < LW_BUCKETS; bucket++)
        rank += share * (double)(now->counts[bucket] - earlier->counts[bucket]);
    if (rank == 0)
        return 0;
    double low = 0;
    for (int bucket = 0; bucket < LW_BUCKETS - 1; bucket++) {
        double count = (double)(now->counts[bucket] - earlier->counts[bucket]);
        if (rank <= count)
            return low + (BUCKET_SECONDS[bucket] - low) * rank / count;
        rank -= count;
        low = BUCKET_SECONDS[bucket];
    }
    return low;
}

void lw_route_count(lw_route_metrics *route, unsigned status, int64_t microseconds)
{
    int slot = 0;
    while (slot < LW_MOST_STATUSES - 1 && route->replies[slot].count > 0 &&
           route->replies[slot].status != status)
        slot++;
    route->replies[slot].status = status;
    route->replies[slot].count++;
    lw_histogram_add(&route->latency, microseconds);
}

static void write_heading(lw_buffer *buffer, const char *name, const char *type, const char *help)
{
    lw_buffer_format(buffer, "# HELP levelwright_%s %s\n# TYPE levelwright_%s %s\n", name, help,
                     name, type);
}

static void write_histogram(lw_buffer *buffer, const char *name, const char *labels,
                            const lw_histogram *histogram)
{
    bool labelled = labels[0] != '\0';
    int64_t total = 0;
    for (int bucket = 0; bucket < LW_BUCKETS; bucket++) {
        char bound[16] = "+Inf";
        if (bucket < LW_BUCKETS - 1)
            snprintf(bound, sizeof bound, "%g", BUCKET_SECONDS[bucket]);
        total += histogram->counts[bucket];
        lw_buffer_format(buffer, "levelwright_%s_bucket{%s%sle=\"%s\"} %" PRId64 "\n", name, labels,
                         labelled ? "," : "", bound, total);
    }
    const char *open = labelled ? "{" : "";
    const char *close = labelled ? "}" : "";
    lw_buffer_format(buffer, "levelwright_%s_sum%s%s%s %.6f\n", name, open, labels, close,
                     (double)histogram->microseconds / LW_SECOND);
    lw_buffer_format(buffer, "levelwright_%s_count%s%s%s %" PRId64 "\n", name, open, labels, close,
                     total);
}

static void write_routes(const lw_metrics *metrics, lw_buffer *buffer)
{
    const lw_route_metrics *end = metrics->routes + LW_MOST_ROUTES;
    write_heading(buffer, "http_requests_total", "counter",
                  "Replies. Status 499 means that the client left first.");
    for (const lw_route_metrics *route = metrics->routes; route < end; route++) {
        for (int slot = 0; slot < LW_MOST_STATUSES && route->replies[slot].count > 0; slot++) {
            lw_buffer_format(
                buffer,
                "levelwright_http_requests_total{method=\"%s\",route=\"%s\",status=\"%u\"} %" PRId64
                "\n",
                route->method, route->path, route->replies[slot].status,
                route->replies[slot].count);
        }
    }
    write_heading(buffer, "http_request_duration_seconds", "histogram",
                  "From a request's headers to its reply's.");
    for (const lw_route_metrics *route = metrics->routes; route < end; route++) {
        if (!route->method)
            continue;
        char labels[128];
        snprintf(labels, sizeof labels, "method=\"%s\",route=\"%s\"", route->method, route->path);
        write_histogram(buffer, "http_request_duration_seconds", labels, &route->latency);
    }
}

void lw_metrics_write(const lw_metrics *metrics, lw_buffer *buffer)
{
    write_heading(buffer, "build_info", "gauge", "The release, as a label.");
    lw_buffer_text(buffer, "levelwright_build_info{version=\"" LW_VERSION "\"} 1\n");
    for (const struct scalar *row = SCALARS; row < SCALARS + LW_COUNT(SCALARS); row++) {
        if (row->type)
            write_heading(buffer, row->name, row->type, row->help);
        const int64_t *value = (const void *)((const char *)metrics + row->offset);
        lw_buffer_format(buffer, "levelwright_%s%s %" PRId64 "\n", row->name, row->labels, *value);
    }
    write_heading(buffer, "queue_wait_seconds", "histogram",
                  "How long computations waited for their first step.");
    write_histogram(buffer, "queue_wait_seconds", "", &metrics->queue_wait);
    write_heading(buffer, "level_duration_seconds", "histogram",
                  "From asking for a new level to having it.");
    write_histogram(buffer, "level_duration_seconds", "", &metrics->level_latency);
    write_routes(metrics, buffer);
}

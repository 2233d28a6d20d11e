#include "server/settings/table.h"

#include "core/base/cpu.h"
#include "server/telemetry/log.h"

#define KIB 1024.0
#define MIB (KIB * KIB)
#define PIB (MIB * MIB * KIB)
#define DAY 86400.0
#define YEAR (365 * DAY)

#define SETTING(flag, member, type, text)                                                          \
    .name = (flag), .offset = offsetof(lw_settings, member), .kind = LW_SETTING_##type,            \
    .initial = (text)

/* Indexed by lw_node_role. */
static const char *const ROLE_NAMES[] = {"all", "api", "worker", NULL};

const lw_setting LW_SETTINGS[] = {
    {SETTING("config", config, TEXT, ""), .help = "The settings file."},
    {SETTING("host", host, TEXT, "127.0.0.1"), .help = "The address to listen on."},
    {SETTING("port", port, COUNT, "8080"), .min = 0, .max = 65535,
     .help = "The port to listen on; 0 for any free one."},
    {SETTING("tls-cert", tls_cert, TEXT, ""),
     .help = "A PEM certificate chain. With tls-key, it turns on HTTPS."},
    {SETTING("tls-key", tls_key, TEXT, ""), .help = "The PEM private key of tls-cert."},
    {SETTING("api-keys", api_keys, SECRET, ""),
     .help = "Keys that may do everything, with commas between them."},
    {SETTING("read-keys", read_keys, SECRET, ""),
     .help = "Keys that may look and watch, but start and cancel nothing."},
    {SETTING("allow-anonymous", allow_anonymous, SWITCH, "false"),
     .help = "Listen beyond loopback although there are no keys."},
    {SETTING("allowed-hosts", allowed_hosts, TEXT, ""),
     .help = "With no keys, further names that a Host header may have; * for any."},
    {SETTING("cors-origins", cors_origins, TEXT, ""),
     .help = "Origins whose pages may call the API; * for any."},
    {SETTING("rate-limit", rate_limit, COUNT, "0"), .min = 0, .max = 1e9,
     .help = "Requests a second for each key; 0 for no limit."},
    {SETTING("token-lifetime", token_lifetime, SECONDS, "1m"), .min = 1, .max = DAY,
     .help = "How long a stream token opens its stream."},
    {SETTING("game", game, TEXT, ""),
     .help = "A game's folder of presets, rooms and tilesets. SIGHUP reads it again."},
    {SETTING("workers", workers, COUNT, "0"), .min = 0, .max = 1024,
     .help = "Threads that make levels; 0 for one a core, within any CPU quota."},
    {SETTING("queue", queue, COUNT, "1024"), .min = 0, .max = 1e6,
     .help = "Computations that may wait, beyond one for each worker."},
    {SETTING("vector-path", vector_path, CHOICE, "auto"), .choices = LW_VECTOR_PATH_NAMES,
     .help = "The widest vector instructions to use."},
    {SETTING("deadline", deadline, SECONDS, "30s"), .min = 0.001, .max = YEAR,
     .help = "How long a request may wait for its answer."},
    {SETTING("job-deadline", job_deadline, SECONDS, "10m"), .min = 0.001, .max = YEAR,
     .help = "How long a job may take, waiting included."},
    {SETTING("frames", frames, COUNT, "100"), .min = 1, .max = 10000,
     .help = "About how many generation events a job has."},
    {SETTING("store", store, SWITCH, "true"), .help = "Keep levels and jobs on disk."},
    {SETTING("data-dir", data_dir, TEXT, ""),
     .help = "Where the store is; by default $XDG_STATE_HOME/levelwright."},
    {SETTING("store-bytes", store_bytes, BYTES, "1GiB"), .min = MIB, .max = PIB,
     .help = "Size of the store, at which the least recently used levels go."},
    {SETTING("cache-bytes", cache_bytes, BYTES, "64MiB"), .min = 0, .max = PIB,
     .help = "Size of the memory cache of replies."},
    {SETTING("frame-bytes", frame_bytes, BYTES, "64MiB"), .min = MIB, .max = PIB,
     .help = "Memory for the frames that watchers get."},
    {SETTING("job-bytes", job_bytes, BYTES, "128MiB"), .min = 64 * KIB, .max = PIB,
     .help = "Size of jobs and their kept results, at which the oldest finished ones go early."},
    {SETTING("job-retention", job_retention, SECONDS, "1d"), .min = 0.001, .max = YEAR,
     .help = "How long a finished job is kept."},
    {SETTING("redis", redis, SECRET, ""),
     .help = "The Redis that a cluster shares, as redis://user:password@host:port/db."},
    {SETTING("redis-prefix", redis_prefix, TEXT, "levelwright:"),
     .help = "What the cluster's keys in Redis start with."},
    {SETTING("redis-timeout", redis_timeout, SECONDS, "2s"), .min = 0.01, .max = DAY,
     .help = "How long Redis may take to answer before it counts as away."},
    {SETTING("role", role, CHOICE, "all"), .choices = ROLE_NAMES,
     .help = "In a cluster: api takes no jobs, worker serves no API, all does both."},
    {SETTING("job-lease", job_lease, SECONDS, "15s"), .min = 0.1, .max = DAY,
     .help = "How long a node may send no heartbeat before others take its jobs."},
    {SETTING("job-tries", job_tries, COUNT, "3"), .min = 1, .max = 1000,
     .help = "How many times a job may lose its worker before it fails."},
    {SETTING("max-body", max_body, BYTES, "1MiB"), .min = KIB, .max = 1024 * MIB,
     .help = "The largest request body."},
    {SETTING("header-bytes", header_bytes, BYTES, "24KiB"), .min = 8 * KIB, .max = MIB,
     .help = "Each connection's memory for headers. Cookies take twice their size."},
    {SETTING("request-bytes", request_bytes, BYTES, "256MiB"), .min = MIB, .max = PIB,
     .help =
         "Memory for large requests and replies, at which more get 429; and the largest export."},
    {SETTING("max-work", max_work, NUMBER, "1e11"), .min = 1, .max = 1e18,
     .help = "The most work (cells x evaluations) in one request, batch, evaluation or export."},
    {SETTING("max-batch", max_batch, COUNT, "200"), .min = 1, .max = 10000,
     .help = "The most levels in one batch."},
    {SETTING("max-connections", max_connections, COUNT, "16000"), .min = 4, .max = 1e6,
     .help = "Open connections."},
    {SETTING("max-watchers", max_watchers, COUNT, "10000"), .min = 0, .max = 1e6,
     .help = "Open event streams; never above 7/8 of the connections."},
    {SETTING("client-timeout", client_timeout, SECONDS, "30s"), .min = 0.1, .max = DAY,
     .help = "How long a client may idle, take to send a request, or not read."},
    {SETTING("log-level", log_level, CHOICE, "info"), .choices = LW_LOG_LEVEL_NAMES,
     .help = "The least that is logged; info has a line a request."},
    {SETTING("log-format", log_format, CHOICE, "text"), .choices = LW_LOG_FORMAT_NAMES,
     .help = "The form of log lines."},
    {SETTING("stop-delay", stop_delay, SECONDS, "0s"), .min = 0, .max = DAY,
     .help = "After a signal to stop, how long to go on serving while /readyz fails."},
    {SETTING("stop-timeout", stop_timeout, SECONDS, "5s"), .min = 0, .max = DAY,
     .help = "After that, how long requests under way may take to finish."},
    {0},
};

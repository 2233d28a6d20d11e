/* The daemon's settings. Each is one row of a table, and is set by a flag, else by its LEVELWRIGHT_
 * variable, else by the file. They are read once, and any thread may look at them after that. */
#pragma once

#include "core/base/arena.h"
#include "core/base/error.h"
#include "server/settings/redis_url.h"

#include <stdio.h>

typedef enum lw_node_role {
    LW_ROLE_ALL,
    LW_ROLE_API,
    LW_ROLE_WORKER,
} lw_node_role;

typedef struct lw_settings {
    lw_arena arena; /* holds the texts, none of which is NULL */
    const char *config;

    const char *host;
    int port;
    const char *tls_cert;
    const char *tls_key;

    const char *api_keys;
    const char *read_keys;
    int allow_anonymous;
    const char *allowed_hosts;
    const char *cors_origins;
    int rate_limit;
    double token_lifetime;

    const char *game;
    int workers;
    int queue;
    int vector_path;
    double deadline;
    double job_deadline;
    int frames;

    int store;
    const char *data_dir;
    int64_t store_bytes;
    int64_t cache_bytes;
    int64_t frame_bytes;
    int64_t job_bytes;
    double job_retention;

    const char *redis;
    lw_redis_url redis_url; /* read from `redis`, unless that is empty */
    const char *redis_prefix;
    double redis_timeout;
    int role;
    double job_lease;
    int job_tries;

    int64_t max_body;
    int64_t header_bytes;
    int64_t request_bytes;
    double max_work;
    int max_batch;
    int max_connections;
    int max_watchers;
    double client_timeout;

    int log_level;
    int log_format;
    double stop_delay;
    double stop_timeout;
} lw_settings;

/* Gives every setting its default. The caller frees the arena, whatever the result. */
bool lw_settings_init(lw_settings *settings, lw_error *error);

/* Sets the setting `name`, spelled with - or _ in any case. An error's detail starts with `origin`,
 * and never quotes a secret. */
bool lw_settings_set(lw_settings *settings, const char *name, const char *value, const char *origin,
                     lw_error *error);

/* Whether `name` is a setting, and whether it is one that a bare flag turns on. */
bool lw_setting_exists(const char *name);
bool lw_setting_is_switch(const char *name);

/* Fails for a `name` that is no setting, with the nearest if one is near. */
bool lw_setting_refuse_name(const char *name, const char *origin, lw_error *error);

/* Fills the defaults that depend on the machine, and refuses settings that do not fit together. */
bool lw_settings_finish(lw_settings *settings, lw_error *error);

/* Prints every setting as a line of a settings file, with secrets left out. */
void lw_settings_print(const lw_settings *settings, FILE *out);

/* Prints every flag with its default and meaning. */
void lw_settings_print_help(FILE *out);

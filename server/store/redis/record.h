/* Converts jobs to and from the records that the Lua script takes and gives. Any thread. */
#pragma once

#include "proto/job.h"
#include "server/store/redis/connection.h"

/* A record is an array of names and values in turn. The value of `name`, or NULL. */
const char *lw_record_field(const redisReply *record, const char *name);

/* False if `record`, which may be NULL, is no job. The job's texts are the record's. */
bool lw_record_read(const redisReply *record, lw_job *job);

/* How a job ends, as an operation's arguments. NULL when memory runs out. */
json_t *lw_record_of_ending(const lw_job *ending);

/* The text of the error's problem document, as a JSON string. NULL when memory runs out. */
json_t *lw_record_of_problem(const lw_error *error);

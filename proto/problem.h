/* Errors as RFC 9457 problem documents. */
#pragma once

#include "proto/base/json.h"

#define LW_PROBLEM_TYPE "application/problem+json"

unsigned lw_error_status(lw_error_code code);
const char *lw_error_name(lw_error_code code);

json_t *lw_problem(const lw_error *error);

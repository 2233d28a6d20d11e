/* The numbered requests that the catalogue draws at random, which never change. They are tight, so
 * that their levels depend on the repairs and edits which an easy request never needs. */
#pragma once

#include <jansson.h>

/* A new request, or NULL if there is no series of that name. */
json_t *drawn_request(const char *series, int number);

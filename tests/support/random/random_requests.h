/* Requests for any generator, drawn at random from its field tables, up to the largest sizes. */
#pragma once

#include "core/base/random.h"
#include "core/generator.h"

#include <jansson.h>

/* A new request that is accepted, with a seed, a small budget and a plan of at most `most_work`.
 * That must be enough for the generator's presets on such a budget. */
json_t *random_request(lw_random *random, const lw_generator *generator, double most_work);

/* Changes one option, or a part of one, after which the request may be refused. */
void change_request(lw_random *random, const lw_generator *generator, json_t *request);

/* The same for the `level` of an evaluation, which is an object as documents have it. */
void change_level(lw_random *random, const lw_generator *generator, json_t *evaluation);

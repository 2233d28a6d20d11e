/* Random changes to JSON that a field table describes. Each value stays within its field's bounds,
 * and is often at one of them. The whole may well be one that a generator refuses. */
#pragma once

#include "core/base/random.h"
#include "core/fields/field.h"

#include <jansson.h>

/* An integer in [low, high]: often one of the two, and otherwise of any order of magnitude. */
int extreme_between(lw_random *random, int low, int high);

/* Gives `object` the member that `field` describes, or changes one part of that, or takes it away.
 * Names of tiles and sides of grids come from `request`, which may be `object` itself. */
void change_member(lw_random *random, const json_t *request, const lw_field *field, json_t *object);

/* One of `fields`, each as likely as another. */
const lw_field *any_field(lw_random *random, const lw_field *fields);

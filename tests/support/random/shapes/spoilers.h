/* Small random changes to a sound document, which may or may not break a guarantee. None moves a
 * wall, so its regions stay right. */
#pragma once

#include "core/base/random.h"

#include <jansson.h>

/* Changes the request's tiles or the level's cells, in place. Returns what it did. */
const char *spoil_document(lw_random *random, json_t *document);

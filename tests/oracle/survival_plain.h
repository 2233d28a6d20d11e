/* Survival waves, checked with libm's angles and cleared shot by shot. It reads documents, and
 * shares no code with the generator. */
#pragma once

#include "tests/support/testing.h"

/* The first thing wrong with a wave's document, or NULL. */
const char *survival_fault(const json_t *document);

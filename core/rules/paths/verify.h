/* The guarantees of a kind of path. */
#pragma once

#include "core/rules/judging/inspection.h"

/* The form's `verify`. */
void lw_verify_paths(lw_inspection *inspection, int kind);

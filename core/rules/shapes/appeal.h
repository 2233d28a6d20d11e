/* Where a designer would put a shape, among the places that its rules allow. */
#pragma once

#include "core/rules/shapes/fitting.h"

/* `near` is a cell of it, or of its way in, that has distances. */
int lw_fitting_appeal(lw_placement *place, const lw_fitting *fitting, int near);

/* What it loses for standing wall to wall with another building, which is worth a longer search. */
int lw_fitting_penalty(const lw_placement *place, const lw_fitting *fitting);

/* Judges a user's own dungeon by the request's tiles and rules. */
#pragma once

#include "core/generator.h"

/* The generator's `evaluate`. The level needs only its rows. If it also has `rooms` and `room_of`
 * that fit them, those are its regions, and rules that name rooms are judged too. */
bool lw_dungeon_evaluate(const lw_evaluation_def *def, lw_verdict *verdict, lw_error *error);
double lw_dungeon_evaluation_work(const lw_evaluation_def *def);

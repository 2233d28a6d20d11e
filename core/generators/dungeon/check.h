/* Refuses requests that no search could meet. */
#pragma once

#include "core/generators/dungeon/rooms/library.h"

/* The generator's `check`. */
bool lw_dungeon_check(const void *settings, lw_error *error);

/* The part of it that bears on judging a level, too. */
bool lw_dungeon_check_tiles(const lw_dungeon_settings *settings, lw_error *error);

/* The part that is about rooms. Where they need the library's spare doors, it opens those. */
bool lw_dungeon_check_library(lw_template_library *library, lw_arena *arena, lw_error *error);

#include "core/generators/table.h"

#include "core/generators/arena/arena.h"
#include "core/generators/doors/doors.h"
#include "core/generators/dungeon/dungeon.h"
#include "core/generators/map/map.h"
#include "core/generators/platformer/platformer.h"
#include "core/generators/puzzle/puzzle.h"
#include "core/generators/scene/scene.h"
#include "core/generators/survival/survival.h"
#include "core/generators/track/track.h"

const lw_generator *const LW_GENERATORS[] = {
    &LW_SCENE_GENERATOR,      &LW_TRACK_GENERATOR,
    &LW_DOORS_GENERATOR,      &LW_SHOOTER_GENERATOR,
    &LW_PLATFORMER_GENERATOR, &LW_PUZZLE_GENERATOR,
    &LW_SURVIVAL_GENERATOR,   &LW_MAP_GENERATOR,
    &LW_DUNGEON_GENERATOR,    NULL,
};

_Static_assert(LW_COUNT(LW_GENERATORS) <= LW_MAX_GENERATORS, "raise LW_MAX_GENERATORS");

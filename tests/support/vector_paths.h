/* The scene's kernels on one vector path, against their plain forms. Each path has a test file of
 * its own, so that one which the CPU lacks is reported as skipped. */
#pragma once

#include "core/generators/scene/request/options.h"

enum {
    FIRST_PAPER_PRESET = 4,
    PLAIN_CRITERIA = LW_SCENE_ROUTE + 1, /* those that have a plain form */
};

extern const char *const SCENE_CRITERIA[PLAIN_CRITERIA];

/* A preset's settings at a size. */
lw_scene_settings scene_settings_of(int preset, int width, int height);

void require_sound_vector_path(lw_vector_path path);

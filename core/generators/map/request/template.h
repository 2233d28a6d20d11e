/* Reads a request's template, under its symmetry and its own symbols. */
#pragma once

#include "core/generators/map/request/options.h"

/* A request's template, and what its `#` and `.` stand for: the symbols of wall and floor, unless
 * tiles have taken them. */
typedef struct lw_map_template {
    const lw_map_settings *settings;
    char hash;
    char dot;
    char floor;
} lw_map_template;

lw_map_template lw_map_template_of(const lw_map_settings *settings);

/* The template's own cell. */
char lw_template_own_symbol(const lw_map_template *template, lw_spot spot);

/* The template's symbol at a cell, or if that is free, at one of its images. */
char lw_template_symbol(const lw_map_template *template, lw_spot spot);

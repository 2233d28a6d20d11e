/* Refuses tiles and rules that no level could satisfy, at once and by their path. */
#pragma once

#include "core/rules/language/ruleset.h"

/* What is wrong with the tiles one by one. `criteria` are the generator's own, whose names no rule
 * may take. `labels` are the names and types that its rooms can have, or NULL. */
bool lw_tiles_check(const lw_list *tiles, const lw_field *criteria, const lw_region_label *labels,
                    int label_count, lw_error *error);

/* What is wrong with them together, in a level with at most `open_cells` cells for them. */
bool lw_ruleset_check(const lw_ruleset *ruleset, int open_cells, lw_error *error);

/* Refuses rows that hold a character which is no tile's symbol, nor among `others`. */
bool lw_symbols_check(const lw_ruleset *ruleset, const lw_grid *rows, const char *others,
                      const char *field, lw_error *error);

/* Refuses a template's rows that hold a tile which cannot be kept. `others` are not tiles there. */
bool lw_kept_tiles_check(const lw_ruleset *ruleset, const lw_grid *rows, const char *others,
                         const char *field, lw_error *error);

/* What is wrong with tiles and rules taken together: each refusal here is a short proof that no
 * level exists. What takes more than that is left to the search. */
#include "core/rules/language/check.h"
#include "core/rules/language/form.h"

#include <inttypes.h>
#include <string.h>

static lw_field_path path_of(const lw_ruleset *ruleset, const lw_rule *rule)
{
    return lw_rule_path(ruleset->kinds[rule->kind].name, rule->index);
}

static bool refuse(const lw_ruleset *ruleset, const lw_rule *rule, const char *reason,
                   lw_error *error)
{
    lw_field_path path = path_of(ruleset, rule);
    return lw_fail(error, LW_CONTRADICTION, path.text, "%s %s", path.text, reason);
}

/* Refuses more than `most` of these kinds in all. */
static bool check_total(const lw_ruleset *ruleset, lw_kinds kinds, int most, const char *what,
                        lw_error *error)
{
    int total = 0;
    for (int kind; lw_kinds_next(&kinds, &kind);) {
        total += ruleset->kinds[kind].count.min * lw_max(ruleset->kinds[kind].group.min, 1);
        if (total > most) {
            lw_field_path path = lw_count_path(ruleset->kinds[kind].def);
            return lw_fail(error, LW_CONTRADICTION, path.text,
                           "%s brings the %s to %d, and a level may have %d.", path.text, what,
                           total, most);
        }
    }
    return true;
}

static bool check_room_for_all(const lw_ruleset *ruleset, int open_cells, lw_error *error)
{
    int64_t needed = lw_ruleset_least_cells(ruleset);
    if (needed <= open_cells)
        return true;
    const lw_kind *largest = &ruleset->kinds[LW_FIRST_OWN_KIND];
    for (const lw_kind *kind = largest; kind < ruleset->kinds + ruleset->kind_count; kind++) {
        if ((int64_t)kind->count.min * kind->least_cells >
            (int64_t)largest->count.min * largest->least_cells)
            largest = kind;
    }
    lw_field_path path = lw_count_path(largest->def);
    return lw_fail(error, LW_CONTRADICTION, path.text,
                   "The tiles need %" PRId64 " cells, and the level has at most %d for them. Lower "
                   "%s or make the level larger.",
                   needed, open_cells, path.text);
}

/* The guarantee of `kind` that puts it behind one of the `shut` locks, or NULL. */
static const lw_rule *behind_one_of(const lw_ruleset *ruleset, int kind, lw_kinds shut)
{
    const lw_kind *tile = &ruleset->kinds[kind];
    LW_RULES_EACH (rule, tile) {
        if (lw_rule_puts_behind(rule) && lw_rule_is_guarantee(rule) &&
            lw_kinds_have(shut, rule->target))
            return rule;
    }
    return NULL;
}

/* Opens every lock whose key is behind none that is shut, until no more will open. */
static bool check_keys(const lw_ruleset *ruleset, lw_error *error)
{
    lw_kinds shut = ruleset->locks;
    for (lw_kinds before = 0; before != shut;) {
        lw_kinds left = before = shut;
        for (int lock; lw_kinds_next(&left, &lock);) {
            int key = ruleset->kinds[lock].key;
            if (lw_kinds_have(ruleset->present & ~shut, key) &&
                !behind_one_of(ruleset, key, shut) && !behind_one_of(ruleset, lock, shut))
                shut &= ~lw_kind_bit(lock);
        }
    }
    lw_kinds left = shut;
    for (int lock; lw_kinds_next(&left, &lock);) {
        const lw_kind *tile = &ruleset->kinds[lock];
        const lw_rule *rule = behind_one_of(ruleset, tile->key, shut);
        rule = rule ? rule : behind_one_of(ruleset, lock, shut);
        if (rule)
            return lw_fail(error, LW_CONTRADICTION, path_of(ruleset, rule).text,
                           "%s puts %s behind %s, which could then never be opened.",
                           path_of(ruleset, rule).text, ruleset->kinds[rule->kind].name,
                           ruleset->kinds[rule->target].name);
    }
    for (int lock; lw_kinds_next(&shut, &lock);) {
        const lw_kind *tile = &ruleset->kinds[lock];
        lw_field_path path = lw_tile_path(tile->name, "opened_by");
        if (tile->count.min > 0)
            return lw_fail(error, LW_CONTRADICTION, path.text,
                           "%s names %s, which a player could never step on. Give the lock a key "
                           "that is placed, or a count of 0.",
                           path.text, ruleset->kinds[tile->key].name);
    }
    return true;
}

static bool check_rule(const lw_ruleset *ruleset, const lw_rule *rule, int open_cells,
                       lw_error *error)
{
    const lw_rule_type *type = rule->type;
    if (type->needs_start && !ruleset->starts)
        return refuse(ruleset, rule, "is measured from a start. Give a tile the role start.",
                      error);
    if (rule->is_collective && lw_kinds_have(ruleset->fills, rule->kind))
        return refuse(ruleset, rule,
                      "is about several tiles together, and a fill goes cell by cell.", error);
    if (!lw_rule_is_guarantee(rule) || ruleset->kinds[rule->kind].count.min == 0)
        return true;
    const char *reason =
        type->contradiction ? type->contradiction(ruleset, rule, open_cells) : NULL;
    if (reason)
        return refuse(ruleset, rule, reason, error);
    LW_RULES_EACH (other, ruleset) {
        if (type->excludes && other->type == type && lw_rule_is_guarantee(other) &&
            type->excludes(ruleset, rule, other))
            return lw_fail(error, LW_CONTRADICTION, path_of(ruleset, rule).text,
                           "%s and %s cannot both hold.", path_of(ruleset, rule).text,
                           path_of(ruleset, other).text);
    }
    return true;
}

static bool check_kind(const lw_ruleset *ruleset, int kind, lw_error *error)
{
    const lw_kind *tile = &ruleset->kinds[kind];
    if (tile->def->image_of && !lw_kinds_have(ruleset->images, kind)) {
        lw_field_path path = lw_tile_path(tile->name, "image_of");
        return lw_fail(error, LW_CONTRADICTION, path.text, "%s %s", path.text,
                       ruleset->def.symmetry == LW_ASYMMETRIC
                           ? "needs a map with a symmetry."
                           : "names a tile that has more such tiles than the symmetry has images.");
    }
    return !tile->form->check_in_level || tile->form->check_in_level(ruleset, kind, error);
}

bool lw_ruleset_check(const lw_ruleset *ruleset, int open_cells, lw_error *error)
{
    bool sound = check_total(ruleset, ruleset->starts, LW_MAX_STARTS, "starts", error) &&
                 check_total(ruleset, ruleset->locks, LW_MAX_LOCKS, "locks", error) &&
                 check_total(ruleset, ruleset->shapes, LW_MAX_SHAPES, "shapes", error);
    lw_kinds kinds = ruleset->present;
    for (int kind; sound && lw_kinds_next(&kinds, &kind);)
        sound = check_kind(ruleset, kind, error);
    sound = sound && check_room_for_all(ruleset, open_cells, error) && check_keys(ruleset, error);
    for (int i = 0; sound && i < ruleset->rule_count; i++)
        sound = check_rule(ruleset, &ruleset->rules[i], open_cells, error);
    return sound;
}

bool lw_symbols_check(const lw_ruleset *ruleset, const lw_grid *rows, const char *others,
                      const char *field, lw_error *error)
{
    char known[LW_ALPHABET_SIZE + LW_MAX_KINDS] = "";
    for (int kind = 0; kind < ruleset->kind_count; kind++)
        known[kind] = ruleset->kinds[kind].symbol;
    for (size_t length = strlen(known); *others; others++) {
        if (!strchr(known, *others))
            known[length++] = *others;
    }
    for (int cell = 0; cell < rows->width * rows->height; cell++) {
        if (!strchr(known, rows->cells[cell]))
            return lw_fail(error, LW_INVALID_VALUE, field,
                           "%s has '%c' at [%d, %d], which is no tile's symbol. Use only %s, "
                           "add it to tiles, or say in legend what it stands for.",
                           field, rows->cells[cell], cell % rows->width, cell / rows->width, known);
    }
    return true;
}

bool lw_kept_tiles_check(const lw_ruleset *ruleset, const lw_grid *rows, const char *others,
                         const char *field, lw_error *error)
{
    lw_kinds barred = ruleset->drawings | ruleset->paths | ruleset->bridges | ruleset->paired;
    for (int kind; lw_kinds_next(&barred, &kind);) {
        const lw_kind *tile = &ruleset->kinds[kind];
        if (!strchr(others, tile->symbol) &&
            memchr(rows->cells, tile->symbol, (size_t)rows->width * (size_t)rows->height))
            return lw_fail(
                error, LW_CONTRADICTION, field,
                "%s holds %s. A path, a bridge, and a tile with shapes or images can only "
                "be placed by the search.",
                field, tile->name);
    }
    return true;
}

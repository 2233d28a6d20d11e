#include "core/rules/language/rule_type.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#define ROW(type, member_type, member, ...) {&(type), #member},
static const struct {
    const lw_rule_type *type;
    const char *member;
} TYPES[] = {LW_RULE_TABLE(ROW, LW_SKIP_ROW)};

static void assert_whole(const lw_rule_type *type)
{
    assert(type->check && type->compile && type->needs && type->assess && type->merit &&
           type->describe && type->miss_of_next);
    (void)type;
}

const lw_rule_type *lw_rule_type_of(const lw_rule_def *def)
{
    const lw_rule_type *found = NULL;
    const lw_field *field = LW_RULE_FIELDS;
    int count = 0;
    for (int i = 0; i < LW_COUNT(TYPES); i++) {
        assert_whole(TYPES[i].type);
        while (strcmp(field->name, TYPES[i].member) != 0)
            field++;
        if (lw_field_is_set(field, def)) {
            found = TYPES[i].type;
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

void lw_rule_types_list(char *text, size_t size)
{
    size_t length = (size_t)snprintf(text, size, "%s", TYPES[0].member);
    for (int i = 1; i < LW_COUNT(TYPES) && length < size; i++)
        length += (size_t)snprintf(text + length, size - length, "%s%s",
                                   i + 1 < LW_COUNT(TYPES) ? ", " : " and ", TYPES[i].member);
}

bool lw_tile_check_refuse(const lw_tile_check *check, lw_error_code code, lw_field_path path,
                          const char *reason)
{
    return lw_fail(check->error, code, path.text, "%s %s", path.text, reason);
}

bool lw_tile_check_bounds(const lw_tile_check *check, lw_field_path path, lw_real_bounds bounds)
{
    if (bounds.max == LW_UNSET || bounds.min <= bounds.max)
        return true;
    return lw_fail(check->error, LW_CONTRADICTION, path.text,
                   "%s has a min of %g, above its max of %g. Lower the one or raise the other.",
                   path.text, bounds.min, bounds.max);
}

lw_rule_needs lw_needs_nothing(const lw_ruleset *ruleset, const lw_rule *rule)
{
    (void)ruleset;
    (void)rule;
    return (lw_rule_needs){0};
}

lw_rule_needs lw_needs_of_starts(const lw_ruleset *ruleset, const lw_rule *rule)
{
    (void)rule;
    return (lw_rule_needs){.follows = ruleset->starts, .measured_from = ruleset->starts};
}

/* Starts and locks have few good cells, so they go first, and what they name makes way for them. */
lw_rule_needs lw_needs_of_target(const lw_ruleset *ruleset, const lw_rule *rule)
{
    lw_kinds target = lw_kind_bit(rule->target);
    lw_kinds first = ruleset->starts | ruleset->locks;
    lw_kinds before = first | (rule->bounds.max != LW_UNSET ? ruleset->shapes : 0);
    return (lw_rule_needs){.follows = lw_kinds_have(first, rule->kind) ? target & before : target,
                           .measured_from = target & ~lw_kind_with_images(ruleset, rule->kind)};
}

/* Even a start or a lock follows it. */
lw_rule_needs lw_needs_target_first(const lw_ruleset *ruleset, const lw_rule *rule)
{
    lw_kinds target = lw_kind_bit(rule->target) & ~lw_kind_with_images(ruleset, rule->kind);
    return (lw_rule_needs){.follows = target, .measured_from = target};
}

double lw_no_merit(const lw_rule *rule, int miss)
{
    (void)rule;
    (void)miss;
    return 0;
}

double lw_merit_of_steps(const lw_rule *rule, int miss)
{
    const double steps_that_halve_it = 4;
    (void)rule;
    return steps_that_halve_it / (steps_that_halve_it + abs(miss));
}

bool lw_checks_nothing(const lw_tile_check *check, lw_field_path path, const lw_rule_def *def)
{
    (void)check;
    (void)path;
    (void)def;
    return true;
}

bool lw_always_raises_count(const lw_rule_def *def)
{
    return def->weight != 0 && !lw_rule_def_is_negated(def);
}

int lw_never_misses_next(struct lw_placement *place, const lw_rule *rule,
                         const struct lw_cell_orbit *orbit)
{
    (void)place;
    (void)rule;
    (void)orbit;
    return 0;
}

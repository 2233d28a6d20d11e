#include "proto/problem.h"

static const struct {
    const char *name;
    unsigned status;
    const char *title;
} KINDS[] = {
#define KIND(symbol, name, status, title) {name, status, title},
    LW_ERROR_CODES(KIND)
#undef KIND
};

unsigned lw_error_status(lw_error_code code)
{
    return KINDS[code].status;
}

const char *lw_error_name(lw_error_code code)
{
    return KINDS[code].name;
}

json_t *lw_problem(const lw_error *error)
{
    lw_error_code code = error->code;
    json_t *problem =
        json_pack("{ss+ ss si ss so}", "type", "urn:levelwright:problem:", KINDS[code].name,
                  "title", KINDS[code].title, "status", (int)KINDS[code].status, "code",
                  KINDS[code].name, "detail", lw_json_text(error->detail));
    if (error->field[0] != '\0')
        problem = lw_json_with(problem, "field", lw_json_text(error->field));
    if (error->has_nearest)
        problem = lw_json_with(problem, "nearest", json_real(error->nearest));
    return problem;
}

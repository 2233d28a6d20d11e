#include "proto/base/allowance.h"

#include "core/base/maths.h"

enum {
    /* A first try gets this fraction of the bytes: 16 MiB by default. Few exports are larger and
     * have to be written twice, and that much is little beside the pixels of a PNG. */
    FIRST_FRACTION = 16
};

lw_allowance lw_allowance_within(lw_cost limit, const lw_stop *stop)
{
    return (lw_allowance){
        .limit = limit, .granted = {limit.work, limit.bytes / FIRST_FRACTION}, .stop = stop};
}

bool lw_allowance_spend(lw_allowance *allowance, double work, lw_error *error)
{
    if (!lw_is_still_wanted(allowance->stop, error))
        return false;
    allowance->needed.work += work;
    return allowance->needed.work <= lw_lesser(allowance->granted.work, allowance->limit.work) ||
           lw_fail(error, LW_TOO_MUCH_WORK, "format",
                   "The export needs at least %.0f units of work, and the limit is %.0f. Ask for a "
                   "smaller level or for format=json, or raise the setting max-work.",
                   allowance->needed.work, allowance->limit.work);
}

bool lw_allowance_keep(lw_allowance *allowance, const lw_buffer *output, lw_error *error)
{
    if (!lw_is_still_wanted(allowance->stop, error) || !lw_buffer_ok(output, error))
        return false;
    allowance->needed.bytes = lw_buffer_size(output);
    return allowance->needed.bytes <= allowance->granted.bytes ||
           lw_fail(error, LW_TOO_MUCH_WORK, "format",
                   "The export would have %zu bytes, and the limit is %zu. It grows with the "
                   "level's size, and in tmx, tmj and glb each object repeats its tile's data. Ask "
                   "for a smaller level, fewer objects, less data or format=json, or raise the "
                   "setting request-bytes.",
                   allowance->needed.bytes, allowance->limit.bytes);
}

bool lw_allowance_raise(lw_allowance *allowance)
{
    lw_cost needed = allowance->needed;
    lw_cost *granted = &allowance->granted;
    bool lacked = needed.work > granted->work || needed.bytes > granted->bytes;
    if (!lacked || needed.work > allowance->limit.work || needed.bytes > allowance->limit.bytes)
        return false;
    granted->work = lw_greater(granted->work, needed.work);
    if (needed.bytes > granted->bytes)
        granted->bytes = needed.bytes;
    allowance->needed = (lw_cost){0};
    return true;
}

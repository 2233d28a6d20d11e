/* A body, as a request for a level and as an evaluation. */
#include "proto/evaluation.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lw_error error;
    json_t *object = lw_json_read((const char *)data, size, &error);
    if (!object) {
        check_error(&error);
        return 0;
    }
    check_request(object);

    lw_evaluation evaluation;
    lw_outcome outcome =
        lw_evaluation_read(&evaluation, object, (lw_evaluation_limits){.work = INFINITY}, &error)
            ? LW_UNFINISHED
            : LW_FAILED;
    while (outcome == LW_UNFINISHED)
        outcome = lw_evaluation_step(&evaluation, NULL, &error);
    if (outcome == LW_FAILED) {
        check_error(&error);
        insist(error.code != LW_OUT_OF_MEMORY); /* which is how a score that is no number shows */
    }
    lw_evaluation_clear(&evaluation);
    json_decref(object);
    return 0;
}

#include "core/base/random.h"
#include "proto/base/json.h"
#include "tests/support/testing.h"

#include <math.h>

static void require_as_jansson(double value)
{
    lw_buffer ours = {0};
    lw_buffer theirs = {0};
    lw_json_write_real(&ours, value);
    lw_json_write(&theirs, json_real(value));
    REQUIRE(!ours.failed && !theirs.failed, "%a is not written", value);
    REQUIRE(strcmp(ours.data, theirs.data) == 0, "%s for %s", ours.data, theirs.data);
    lw_buffer_free(&ours);
    lw_buffer_free(&theirs);
}

static void require_as_jansson_around(double value)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        require_as_jansson(sign * value);
        require_as_jansson(sign * nextafter(value, 0));
        require_as_jansson(sign * nextafter(value, INFINITY));
    }
}

TEST(small_reals_are_written_as_jansson_writes_them)
{
    for (int i = 0; i <= 20000; i++)
        require_as_jansson_around(i / 10000.0);
}

TEST(reals_of_every_length_are_written_as_jansson_writes_them)
{
    lw_random random = lw_random_stream("1", "reals");
    for (int round = 0; round < 500; round++) {
        double drawn = 0;
        double power = 1;
        for (int digits = 1; digits <= 24; digits++) {
            drawn = 10 * drawn + lw_random_between(&random, 0, 9);
            power *= 10;
            require_as_jansson_around(drawn / 1000);
            require_as_jansson_around((power - round) / 1000);
        }
    }
}

TEST(a_real_that_json_cannot_hold_fails_the_buffer)
{
    const double values[] = {INFINITY, -INFINITY, NAN};
    for (int i = 0; i < LW_COUNT(values); i++) {
        lw_buffer buffer = {0};
        lw_json_write_real(&buffer, values[i]);
        ck_assert(buffer.failed);
    }
}

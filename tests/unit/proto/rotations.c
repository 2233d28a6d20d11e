#include "proto/tiled/rooms/rotation.h"
#include "tests/support/testing.h"

#include <math.h>

enum {
    TILE = 16,
    SNAP = TILE / 2,
    FARTHEST = 4 * TILE,
    LARGEST = 2 * TILE,
};

static bool share_a_cell(lw_point a, lw_point b)
{
    return floor(a.x / TILE) == floor(b.x / TILE) && floor(a.y / TILE) == floor(b.y / TILE);
}

static lw_point middle_of(int corner, lw_point across, int width, int height)
{
    return (lw_point){corner + across.x * width - across.y * height,
                      corner + across.y * width + across.x * height};
}

/* Release 1.1.0 read rooms with libm's cosine and sine. */
TEST(an_object_that_is_snapped_to_the_grid_keeps_its_cell_at_every_whole_angle)
{
    for (int degrees = -720; degrees <= 720; degrees++) {
        double radians = fmod(degrees, 360) * M_PI / 180;
        lw_point ours = lw_tiled_direction(degrees);
        lw_point theirs = {cos(radians), sin(radians)};
        for (int corner = -FARTHEST; corner <= FARTHEST; corner += SNAP) {
            for (int width = -LARGEST; width <= LARGEST; width += SNAP) {
                for (int height = -LARGEST; height <= LARGEST; height += SNAP)
                    REQUIRE(share_a_cell(middle_of(corner, ours, width, height),
                                         middle_of(corner, theirs, width, height)),
                            "%d degrees, %d x %d at %d", degrees, width, height, corner);
            }
        }
    }
}

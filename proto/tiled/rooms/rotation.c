#include "proto/tiled/rooms/rotation.h"

#include "core/base/maths.h"

/* At these angles, the middle of an object that is snapped to the grid can lie on the edge between
 * two cells, and the last bit then chooses one. Rooms have been read with the correctly rounded
 * cosine and sine of the angle in radians, which is itself rounded. So those are given here; even a
 * plain 0 for a right angle would move some objects to the next cell. */
static const struct {
    double degrees;
    lw_point direction;
} DECISIVE_ANGLES[] = {
    {45, {0x1.6a09e667f3bcdp-1, 0x1.6a09e667f3bccp-1}},
    {90, {0x1.1a62633145c07p-54, 1}},
    {120, {-0x1.ffffffffffffcp-2, 0x1.bb67ae8584cabp-1}},
    {135, {-0x1.6a09e667f3bccp-1, 0x1.6a09e667f3bcdp-1}},
    {180, {-1, 0x1.1a62633145c07p-53}},
    {225, {-0x1.6a09e667f3bcep-1, -0x1.6a09e667f3bccp-1}},
    {270, {-0x1.a79394c9e8a0ap-53, -1}},
    {300, {0x1.0000000000001p-1, -0x1.bb67ae8584caap-1}},
    {315, {0x1.6a09e667f3bcbp-1, -0x1.6a09e667f3bcep-1}},
};

lw_point lw_tiled_direction(double degrees)
{
    double turn = fmod(degrees, 360);
    for (int i = 0; i < LW_COUNT(DECISIVE_ANGLES); i++) {
        lw_point direction = DECISIVE_ANGLES[i].direction;
        if (fabs(turn) == DECISIVE_ANGLES[i].degrees)
            return (lw_point){direction.x, turn < 0 ? -direction.y : direction.y};
    }
    double radians = turn * LW_PI / 180;
    return (lw_point){lw_cos(radians), lw_sin(radians)};
}

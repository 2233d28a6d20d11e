/* Regional morphing (Petrovas 2024, section 2.6): each look but the first spreads from a corner of
 * its own and frays as it goes. */
#include "core/generators/scene/level.h"

enum {
    CORNERS = 4
};

/* Equation 2.44, for one axis. */
static bool within_reach(int distance, int side, double reach, lw_random *random)
{
    double noise = 0.5 + 0.5 * lw_random_unit(random);
    return distance < side * reach * noise;
}

static void spread(const lw_grid *variants, int corner, char look, lw_random *random)
{
    /* A region draws its reach once, so that it is solid at the corner. The dissertation draws from
     * [0, 1]; the lower part of that would leave a look too small to see. */
    const double least_reach = 0.45;
    double reach = least_reach + (1 - least_reach) * lw_random_unit(random);
    for (int y = 0; y < variants->height; y++) {
        for (int x = 0; x < variants->width; x++) {
            int across = corner & 1 ? variants->width - 1 - x : x;
            int down = corner & 2 ? variants->height - 1 - y : y;
            bool morphs = within_reach(across, variants->width, reach, random);
            morphs &= within_reach(down, variants->height, reach, random);
            if (morphs)
                variants->cells[y * variants->width + x] = look;
        }
    }
}

void lw_morph_regions(const lw_grid *variants, int count, lw_random random)
{
    memset(variants->cells, '0', (size_t)variants->width * (size_t)variants->height);
    int corner = lw_random_below(&random, CORNERS);
    for (int look = 1; look < count; look++) {
        spread(variants, corner, (char)('0' + look), &random);
        corner = (corner + lw_random_between(&random, 1, CORNERS - 1)) % CORNERS;
    }
}

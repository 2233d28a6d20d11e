/* The symmetries of a rectangular grid, and the orbit of a cell: the cells that must match it. */
#pragma once

#include "core/grid/cell.h"

#include <assert.h>

typedef enum lw_grid_symmetry {
    LW_ASYMMETRIC,
    LW_MIRRORED,      /* left and right */
    LW_MIRRORED_BOTH, /* top and bottom too */
    LW_HALF_TURN,
    LW_QUARTER_TURN, /* of a square grid only */
} lw_grid_symmetry;

enum {
    LW_MAX_IMAGES = 4
};

/* How many images a cell has, itself included, unless it lies on an axis or at the centre. */
static inline int lw_symmetry_order(lw_grid_symmetry symmetry)
{
    if (symmetry == LW_ASYMMETRIC)
        return 1;
    return symmetry == LW_MIRRORED || symmetry == LW_HALF_TURN ? 2 : LW_MAX_IMAGES;
}

/* Image 0 is the spot itself. `size` is the grid's width and height. */
static inline lw_spot lw_image_of(lw_grid_symmetry symmetry, lw_spot size, lw_spot spot, int image)
{
    lw_spot opposite = {size.x - 1 - spot.x, size.y - 1 - spot.y};
    bool turns = symmetry == LW_QUARTER_TURN;
    assert(!turns || size.x == size.y);
    switch (image) {
    case 0:
        return spot;
    case 1:
        return symmetry == LW_HALF_TURN || turns ? opposite : (lw_spot){opposite.x, spot.y};
    case 2:
        return turns ? (lw_spot){opposite.y, spot.x} : (lw_spot){spot.x, opposite.y};
    default:
        return turns ? (lw_spot){spot.y, opposite.x} : opposite;
    }
}

/* The distinct images of a cell, itself first. */
typedef struct lw_orbit {
    int count;
    lw_spot spots[LW_MAX_IMAGES];
} lw_orbit;

static inline lw_orbit lw_orbit_of(lw_grid_symmetry symmetry, lw_spot size, lw_spot spot)
{
    lw_orbit orbit = {1, {spot}};
    for (int image = 1; image < lw_symmetry_order(symmetry); image++) {
        lw_spot other = lw_image_of(symmetry, size, spot, image);
        bool is_new = true;
        for (int i = 0; i < orbit.count; i++)
            is_new &= !lw_spot_equals(orbit.spots[i], other);
        if (is_new)
            orbit.spots[orbit.count++] = other;
    }
    return orbit;
}

/* Image 0 is the rectangle itself. */
static inline lw_rect lw_rect_image(lw_grid_symmetry symmetry, lw_spot size, lw_rect rect,
                                    int image)
{
    lw_spot last = {rect.x + rect.width - 1, rect.y + rect.height - 1};
    lw_spot a = lw_image_of(symmetry, size, (lw_spot){rect.x, rect.y}, image);
    lw_spot b = lw_image_of(symmetry, size, last, image);
    return (lw_rect){lw_min(a.x, b.x), lw_min(a.y, b.y), abs(a.x - b.x) + 1, abs(a.y - b.y) + 1};
}

static inline int lw_direction_image(lw_grid_symmetry symmetry, int direction, int image)
{
    const lw_spot middle = {1, 1};
    lw_spot turned = lw_image_of(symmetry, (lw_spot){3, 3}, lw_step(middle, direction), image);
    int found = 0;
    while (!lw_spot_equals(lw_step(middle, found), turned))
        found++;
    return found;
}

/* Whether the image is mirrored, and not turned. */
static inline bool lw_image_is_reflection(lw_grid_symmetry symmetry, int image)
{
    return (symmetry == LW_MIRRORED || symmetry == LW_MIRRORED_BOTH) && (image == 1 || image == 2);
}

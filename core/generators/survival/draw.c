/* How a wave looks: a lit field on which enemies cast their shadows. A lock is a square, a key has
 * a ring and a line to its lock, a bonus is a star, and each bears the number of its turn. */
#include "core/base/maths.h"
#include "core/generators/survival/level.h"
#include "core/picture/palette.h"
#include "core/picture/sketch.h"

#include <math.h>
#include <stdio.h>

#define FIELD_COLOUR 0x45435cffU
#define RANGE_COLOUR 0x4d4b66ffU
#define SHADOW_COLOUR 0x1d1b2666U
#define LINK_COLOUR 0x56b4e9a0U

enum {
    RANGE_STEP = 3,
    LINK_POINTS = 33,
    STAR_POINTS = 16,
};

typedef struct canvas {
    lw_sketch sketch;
    const lw_wave *wave;
    lw_point player;
    double reach; /* of the field, from the player */
} canvas;

/* The y axis points up the picture. */
static lw_point on_canvas(const canvas *page, lw_point point)
{
    return (lw_point){page->player.x + point.x, page->player.y - point.y};
}

static lw_point centre_of(const canvas *page, const lw_enemy *enemy)
{
    return on_canvas(page, lw_bearing_of(page->wave, enemy).centre);
}

static lw_point around(lw_point centre, double angle, double distance)
{
    return (lw_point){centre.x + distance * lw_cos(angle), centre.y - distance * lw_sin(angle)};
}

static void frame(canvas *page, lw_picture *picture)
{
    const lw_enemy *enemies = page->wave->enemies.items;
    double side = 0;
    for (int id = 0; id < page->wave->enemies.count; id++) {
        page->reach = fmax(page->reach, floor(enemies[id].distance) + 2);
        side = fmax(side, floor(fabs(enemies[id].angle)) + 2);
    }
    bool polar = page->wave->layout != LW_LANES;
    picture->width = (int)(2 * (polar ? page->reach : side));
    picture->height = (int)(polar ? 2 * page->reach : page->reach + 1);
    page->player = (lw_point){picture->width / 2.0, page->reach};
    lw_sketch_box(&page->sketch, NULL, LW_INK, (lw_point){0, 0},
                  (lw_point){picture->width, picture->height});
}

/* Bands of two shades mark the range. */
static void draw_field(canvas *page)
{
    for (int band = (int)(page->reach - 1) / RANGE_STEP + 1; band > 0; band--) {
        lw_colour colour = band % 2 ? RANGE_COLOUR : FIELD_COLOUR;
        double range = fmin(band * RANGE_STEP, page->reach);
        if (page->wave->layout == LW_LANES)
            lw_sketch_box(&page->sketch, NULL, colour, (lw_point){0, page->reach - range},
                          (lw_point){2 * page->player.x, page->reach});
        else
            lw_sketch_disc(&page->sketch, NULL, colour, page->player, 2 * range);
    }
}

static void draw_shadow(canvas *page, const lw_enemy *enemy)
{
    double size = page->wave->enemy_radius;
    lw_point centre = centre_of(page, enemy);
    if (page->wave->layout == LW_LANES) {
        lw_sketch_box(&page->sketch, NULL, SHADOW_COLOUR, (lw_point){centre.x - size, 0},
                      (lw_point){centre.x + size, centre.y});
        return;
    }
    double spread = size / enemy->distance;
    lw_sketch_shape(
        &page->sketch,
        (lw_shape){.kind = LW_POLYGON,
                   .colour = SHADOW_COLOUR,
                   LW_POINTS(around(page->player, enemy->angle - spread, enemy->distance),
                             around(page->player, enemy->angle - spread, page->reach),
                             around(page->player, enemy->angle, page->reach),
                             around(page->player, enemy->angle + spread, page->reach),
                             around(page->player, enemy->angle + spread, enemy->distance))});
}

/* A link goes round the player, and bows inward so that it shows between neighbours. */
static void draw_link(canvas *page, const lw_enemy *key, const lw_enemy *lock)
{
    const double width = 0.08;
    const double bow = 0.8;
    bool polar = page->wave->layout != LW_LANES;
    double turn = lock->angle - key->angle;
    if (polar)
        turn -= 2 * LW_PI * floor(turn / (2 * LW_PI) + 0.5);

    lw_point points[LINK_POINTS];
    for (int i = 0; i < LINK_POINTS; i++) {
        double along = (double)i / (LINK_POINTS - 1);
        lw_enemy between = {.angle = key->angle + turn * along,
                            .distance = key->distance + (lock->distance - key->distance) * along -
                                        4 * bow * along * (1 - along)};
        points[i] = centre_of(page, &between);
    }
    lw_sketch_shape(&page->sketch, (lw_shape){.name = "link",
                                              .kind = LW_LINE,
                                              .colour = LINK_COLOUR,
                                              .size = width,
                                              .points = points,
                                              .point_count = LINK_POINTS});
}

static void draw_star(canvas *page, lw_point centre, double size)
{
    lw_point points[STAR_POINTS];
    for (int i = 0; i < STAR_POINTS; i++)
        points[i] = around(centre, 2 * LW_PI * i / STAR_POINTS, size * (i % 2 ? 1.25 : 2));
    lw_sketch_shape(&page->sketch, (lw_shape){.name = "bonus",
                                              .kind = LW_POLYGON,
                                              .colour = LW_YELLOW,
                                              .points = points,
                                              .point_count = STAR_POINTS});
}

/* These reach beyond an enemy's disc, so they all go beneath the enemies. */
static void draw_badges(canvas *page, const lw_enemy *enemy, bool is_key)
{
    double size = page->wave->enemy_radius;
    lw_point centre = centre_of(page, enemy);
    if (enemy->bonus)
        draw_star(page, centre, size);
    if (is_key) {
        lw_sketch_disc(&page->sketch, "key", LW_SKY, centre, 2.7 * size);
        lw_sketch_disc(&page->sketch, NULL, LW_INK, centre, 2.25 * size);
    }
}

static void draw_enemy(canvas *page, const lw_enemy *enemy)
{
    double size = page->wave->enemy_radius;
    double half = 0.85 * size;
    lw_point centre = centre_of(page, enemy);
    if (enemy->kind == LW_LOCK)
        lw_sketch_box(&page->sketch, "lock", LW_SKY, (lw_point){centre.x - half, centre.y - half},
                      (lw_point){centre.x + half, centre.y + half});
    else
        lw_sketch_disc(&page->sketch, "enemy", enemy->bonus ? LW_YELLOW : LW_ORANGE, centre,
                       2 * size);
}

static void draw_turn(canvas *page, const lw_enemy *enemy, int turn)
{
    char digits[12];
    int length = snprintf(digits, sizeof digits, "%d", turn);
    double height = length > 2 ? 0.28 : 0.38;
    double width = height * (length - 1.0 / 3); /* the last digit has no gap after it */
    lw_point centre = centre_of(page, enemy);
    lw_sketch_text(&page->sketch, LW_INK, (lw_point){centre.x - width / 2, centre.y - height / 2},
                   height, digits);
}

static void draw_player(canvas *page)
{
    lw_point at = page->player;
    if (page->wave->layout == LW_LANES)
        lw_sketch_line(&page->sketch, NULL, LW_WHITE, (lw_point){0, at.y},
                       (lw_point){2 * at.x, at.y}, 0.08);
    lw_sketch_line(&page->sketch, NULL, LW_WHITE, at, (lw_point){at.x, at.y - 0.95}, 0.28);
    lw_sketch_disc(&page->sketch, "player", LW_WHITE, at, 1.2);
    lw_sketch_disc(&page->sketch, NULL, LW_BLUE, at, 0.8);
}

bool lw_wave_draw(const void *untyped_wave, lw_arena *arena, lw_picture *picture)
{
    const lw_wave *wave = untyped_wave;
    const lw_enemy *enemies = wave->enemies.items;
    const int *order = wave->order.items;
    int count = wave->enemies.count;
    canvas page = {.sketch = {.arena = arena}, .wave = wave};
    bool is_key[LW_MAX_ENEMIES] = {0};

    *picture = (lw_picture){0};
    frame(&page, picture);
    draw_field(&page);
    for (int id = 0; id < count; id++)
        draw_shadow(&page, &enemies[id]);
    for (int id = 0; id < count; id++) {
        int key = enemies[id].key;
        if (key >= 0 && key < count) {
            is_key[key] = true;
            draw_link(&page, &enemies[key], &enemies[id]);
        }
    }
    for (int id = 0; id < count; id++)
        draw_badges(&page, &enemies[id], is_key[id]);
    for (int id = 0; id < count; id++)
        draw_enemy(&page, &enemies[id]);
    for (int turn = 0; turn < wave->order.count; turn++) {
        if (order[turn] < count)
            draw_turn(&page, &enemies[order[turn]], turn + 1);
    }
    draw_player(&page);
    return lw_sketch_finish(&page.sketch, picture);
}

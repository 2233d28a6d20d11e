#include "core/rules/analysis/instances.h"

#include <assert.h>

lw_figure lw_figure_turned(const lw_blueprint *blueprint, int facing, bool is_mirrored)
{
    lw_figure figure = {.blueprint = blueprint,
                        .box = {0, 0, blueprint->width, blueprint->height},
                        .facing = facing,
                        .corner = blueprint->cells + (is_mirrored ? blueprint->width - 1 : 0),
                        .across = is_mirrored ? -1 : 1,
                        .down = blueprint->width};
    /* A clockwise turn brings the bottom left corner to the top left. */
    for (int front = LW_DRAWN_FRONT; front != facing; front = lw_turn_right(front)) {
        int across = figure.across;
        figure.corner += (ptrdiff_t)(figure.box.height - 1) * figure.down;
        figure.across = -figure.down;
        figure.down = across;
        figure.box = (lw_rect){0, 0, figure.box.height, figure.box.width};
    }
    return figure;
}

lw_figure lw_figure_of(const lw_tilemap *map, const lw_ruleset *ruleset, lw_instance instance)
{
    const lw_kind *tile = &ruleset->kinds[instance.kind];
    assert(instance.blueprint < tile->blueprint_count);
    lw_figure figure = lw_figure_turned(&tile->blueprints[instance.blueprint], instance.facing,
                                        instance.is_mirrored);
    lw_spot at = lw_spot_at(map, instance.at);
    figure.box.x = at.x;
    figure.box.y = at.y;
    return figure;
}

int lw_figure_cells(const lw_tilemap *map, const lw_figure *figure, int *cells)
{
    int count = 0;
    LW_SPOTS_EACH (spot, figure->box) {
        if (lw_figure_at(figure, spot) != LW_OUTSIDE_KIND)
            cells[count++] = lw_cell_at(map, spot);
    }
    return count;
}

int lw_figure_first_cell(const lw_tilemap *map, const lw_figure *figure)
{
    lw_spot spot = {figure->box.x, figure->box.y};
    while (lw_figure_at(figure, spot) == LW_OUTSIDE_KIND)
        spot.x++; /* a blueprint has no margins */
    return lw_cell_at(map, spot);
}

int lw_figure_middle_cell(const lw_tilemap *map, const lw_figure *figure)
{
    lw_rect box = figure->box;
    int middle = LW_NO_CELL;
    int least = INT_MAX;
    LW_SPOTS_EACH (spot, box) {
        int drawn = lw_figure_at(figure, spot);
        lw_spot off = {2 * (spot.x - box.x) + 1 - box.width, 2 * (spot.y - box.y) + 1 - box.height};
        int square = off.x * off.x + off.y * off.y;
        if (drawn != LW_OUTSIDE_KIND && drawn != LW_WALL_KIND && square < least) {
            least = square;
            middle = lw_cell_at(map, spot);
        }
    }
    return middle;
}

lw_spot lw_figure_beside(const lw_figure *figure, int direction, int index)
{
    lw_rect box = figure->box;
    lw_spot spot = {box.x + index, LW_STEP_Y[direction] > 0 ? box.y + box.height - 1 : box.y};
    if (LW_STEP_X[direction] != 0)
        spot = (lw_spot){LW_STEP_X[direction] > 0 ? box.x + box.width - 1 : box.x, box.y + index};
    for (lw_spot inner = spot; lw_rect_holds(box, inner);
         inner = lw_step(inner, lw_opposite(direction))) {
        if (lw_figure_at(figure, inner) != LW_OUTSIDE_KIND)
            return lw_step(inner, direction);
    }
    return lw_step(spot, direction);
}

lw_instance lw_instance_image(const lw_tilemap *map, const lw_ruleset *ruleset,
                              lw_instance instance, int image)
{
    lw_grid_symmetry symmetry = ruleset->def.symmetry;
    lw_rect box = lw_rect_image(symmetry, (lw_spot){map->width, map->height},
                                lw_figure_of(map, ruleset, instance).box, image);
    instance.at = lw_cell_at(map, (lw_spot){box.x, box.y});
    instance.kind = (uint8_t)ruleset->kinds[instance.kind].images[image];
    instance.facing = (uint8_t)lw_direction_image(symmetry, instance.facing, image);
    instance.is_mirrored ^= lw_image_is_reflection(symmetry, image);
    return instance;
}

bool lw_instance_add(lw_tilemap *map, const lw_ruleset *ruleset, lw_instance instance)
{
    lw_layers *layers = &map->layers;
    if (layers->notes->instance_count == layers->most_instances)
        return false;
    layers->instances[layers->notes->instance_count++] = instance;
    lw_figure figure = lw_figure_of(map, ruleset, instance);
    bool is_drawing = ruleset->kinds[instance.kind].layer == LW_DRAWING_LAYER;
    LW_SPOTS_EACH (spot, figure.box) {
        if (!is_drawing)
            layers->marks[lw_cell_at(map, spot)] |= LW_SOLID_MARK;
        else if (lw_figure_at(&figure, spot) != LW_OUTSIDE_KIND)
            layers->drawings[lw_cell_at(map, spot)] = instance.kind;
    }
    return true;
}

/* Two of one kind may have boxes that begin together, so every member counts. */
static int compare_instances(const void *untyped_a, const void *untyped_b)
{
    const lw_instance *a = untyped_a;
    const lw_instance *b = untyped_b;
    return a->at != b->at ? a->at - b->at : memcmp(&a->kind, &b->kind, sizeof *a - sizeof a->at);
}

void lw_instances_sort(lw_tilemap *map)
{
    _Static_assert(sizeof(lw_instance) == sizeof(int) + 4, "it has no padding");
    qsort(map->layers.instances, (size_t)map->layers.notes->instance_count, sizeof(lw_instance),
          compare_instances);
}

int lw_figure_walls_beside(const lw_tilemap *map, const lw_figure *figure, int direction)
{
    int walls = 0;
    for (int i = 0; i < lw_figure_side_length(figure, direction); i++) {
        lw_spot spot = lw_figure_beside(figure, direction, i);
        walls += lw_is_within(spot, map->width, map->height) &&
                 map->tiles[lw_cell_at(map, spot)] == LW_WALL_KIND;
    }
    return walls;
}

static bool shows_rectangle(const lw_tilemap *map, lw_rect box, int kind)
{
    if (box.x + box.width > map->width || box.y + box.height > map->height)
        return false;
    LW_SPOTS_EACH (spot, box) {
        int cell = lw_cell_at(map, spot);
        if (map->tiles[cell] != kind || map->layers.marks[cell] & LW_SOLID_MARK)
            return false;
    }
    return true;
}

static void recognise(lw_tilemap *map, const lw_ruleset *ruleset, int cell)
{
    lw_instance best = {0};
    int most = -1;
    for (int turn = 0; turn < LW_DIRECTIONS; turn++) {
        lw_instance tried = {.at = cell,
                             .kind = map->tiles[cell],
                             .facing = (uint8_t)((LW_DRAWN_FRONT + turn) % LW_DIRECTIONS)};
        lw_figure figure = lw_figure_of(map, ruleset, tried);
        if (!shows_rectangle(map, figure.box, tried.kind))
            continue;
        int behind = lw_opposite(tried.facing);
        int merit = lw_kind_may_turn(ruleset, tried.kind)
                        ? lw_figure_walls_beside(map, &figure, behind) ==
                              lw_figure_side_length(&figure, behind)
                        : turn == 0;
        if (merit > most) {
            best = tried;
            most = merit;
        }
    }
    if (most >= 0)
        lw_instance_add(map, ruleset, best);
}

void lw_recognise_rectangles(lw_tilemap *map, const lw_ruleset *ruleset)
{
    lw_kinds rectangles = ruleset->shapes & ~ruleset->drawings;
    for (int cell = lw_next_own_tile(map, LW_NO_CELL); rectangles && cell;
         cell = lw_next_own_tile(map, cell)) {
        if (lw_kinds_have(rectangles, map->tiles[cell]) &&
            !(map->layers.marks[cell] & LW_SOLID_MARK))
            recognise(map, ruleset, cell);
    }
}

#include "core/generators/arena/ground/ground.h"

enum {
    /* Rows of sites around the outline, so that the frame cuts no cell of the ground. */
    MARGIN = 4,
    /* Cells are cut for the ground, and for what borders on it. */
    REGIONS_PER_CELL = 5,
    OPEN_SHAPE_PERCENT = 45,
};

static const double ROUNDING_MARGIN = 0.01;
static const double MOST_STRAY = 0.38; /* in cells, along each axis */

/* A ring and a winding band break lines of sight, so they give way as sniper posts are wanted. */
static lw_shooter_shape choose_shape(lw_ground *ground, lw_random *random)
{
    const lw_shooter_settings *settings = ground->settings;
    lw_demands *demands = &ground->demands;
    if (!settings->adapt)
        demands->corridor = lw_random_percent(random, 50);
    if (settings->outline.count > 0 || settings->path.count > 0)
        return LW_SHAPE_CUSTOM;
    if (settings->shape != LW_SHAPE_AUTO) {
        demands->corridor =
            settings->shape == LW_SHAPE_STRAIGHT || settings->shape == LW_SHAPE_WINDING;
        return (lw_shooter_shape)settings->shape;
    }
    int posts = settings->adapt ? 100 * demands->quotas[LW_ZONE_SNIPER] / settings->cells : 0;
    bool open = lw_random_percent(random, OPEN_SHAPE_PERCENT + posts * 3 / 2);
    if (demands->corridor)
        return open ? LW_SHAPE_STRAIGHT : LW_SHAPE_WINDING;
    return open ? LW_SHAPE_DISC : LW_SHAPE_RING;
}

static int whole_units(double metres)
{
    return (int)floor(metres * LW_VORONOI_UNITS_PER_METRE + 0.5);
}

/* Each site strays from its place in a lattice. That keeps cells near one size, and so passable. */
static bool scatter_sites(lw_ground *ground, lw_point pitch, lw_random *random, lw_arena *arena)
{
    const lw_shooter_settings *settings = ground->settings;
    lw_point size = lw_extended(LW_NO_EXTENT, ground->outline.corners, ground->outline.count).high;
    int columns = (int)(size.x / pitch.x) + 1 + 2 * MARGIN;
    int rows = (int)(size.y / pitch.y) + 1 + 2 * MARGIN;
    lw_voronoi_site *sites = lw_arena_take(arena, (size_t)columns * (size_t)rows, sizeof *sites);
    if (!sites)
        return false;

    int across = whole_units(pitch.x);
    int down = whole_units(pitch.y);
    int stagger = settings->lattice == LW_LATTICE_HEXAGONAL ? across / 2 : 0;
    int stray = whole_units(MOST_STRAY * settings->irregularity * settings->cell_size);
    for (int i = 0; i < columns * rows; i++) {
        int row = i / columns;
        sites[i].x = i % columns * across + across / 2 + row % 2 * stagger +
                     lw_random_between(random, -stray, stray);
        sites[i].y = row * down + down / 2 + lw_random_between(random, -stray, stray);
    }
    ground->diagram = (lw_voronoi){.sites = sites,
                                   .count = columns * rows,
                                   .width = columns * across + stagger,
                                   .height = rows * down,
                                   .bucket_side = across};

    lw_shooter_outline_move(&ground->outline, (lw_point){MARGIN * pitch.x, MARGIN * pitch.y});
    lw_point root = ground->outline.corners[0];
    ground->next_root = (int)(root.y / pitch.y) * columns + (int)(root.x / pitch.x);
    return lw_voronoi_index(&ground->diagram, arena);
}

bool lw_ground_begin(lw_ground *ground, const lw_shooter_settings *settings, lw_random random,
                     lw_arena *arena)
{
    *ground = (lw_ground){.settings = settings, .demands = lw_roster_demands(settings)};
    ground->clearance = ground->demands.radius + ROUNDING_MARGIN;
    ground->shape = choose_shape(ground, &random);
    ground->outline = lw_shooter_outline_make(ground->shape, settings, &random);
    if (!scatter_sites(ground, lw_lattice_pitch(settings), &random, arena))
        return false;

    ground->spare_count = lw_min(ground->diagram.count, REGIONS_PER_CELL * settings->cells);
    ground->spare = lw_arena_take(arena, (size_t)ground->spare_count, sizeof(lw_region));
    ground->frontier = lw_arena_take(arena, (size_t)ground->spare_count, sizeof(lw_region *));
    ground->regions = lw_arena_take(arena, (size_t)ground->diagram.count, sizeof(lw_region *));
    ground->cells = lw_arena_take(arena, (size_t)settings->cells, sizeof(lw_region *));
    return ground->spare && ground->frontier && ground->regions && ground->cells;
}

static lw_point centroid(const lw_voronoi_cell *shape)
{
    lw_point origin = shape->corners[0];
    lw_point moment = {0, 0};
    for (int i = 2; i < shape->count; i++) {
        lw_point a = lw_minus(shape->corners[i - 1], origin);
        lw_point b = lw_minus(shape->corners[i], origin);
        moment = lw_moved(moment, lw_moved(a, b, 1), lw_cross(a, b));
    }
    return lw_moved(origin, moment, 1 / (6 * lw_signed_area(shape->corners, shape->count)));
}

/* The region of a site, which is cut when first needed; or NULL for none. */
static lw_region *region_at(lw_ground *ground, int site)
{
    if (site < 0)
        return NULL;
    if (ground->regions[site] || ground->spare_count == 0)
        return ground->regions[site];
    lw_region *region = ground->regions[site] = ground->spare++;
    ground->spare_count--;
    lw_voronoi_cut(&ground->diagram, site, &region->shape);
    lw_voronoi_site at = ground->diagram.sites[site];
    region->site = (lw_point){(double)at.x / LW_VORONOI_UNITS_PER_METRE,
                              (double)at.y / LW_VORONOI_UNITS_PER_METRE};
    region->centre = centroid(&region->shape);
    region->depth = lw_shooter_outline_depth(&ground->outline, region->site);
    region->index = -1;
    region->site_index = site;
    return region;
}

bool lw_region_clears(const lw_region *region, int door, lw_segment lane, double gap)
{
    for (int edge = 0; edge < region->shape.count; edge++) {
        if (edge != door && !lw_keep_apart(lane, lw_region_edge(region, edge), gap))
            return false;
    }
    return true;
}

/* Every other edge of the two cells counts as a wall, so a door holds whatever they border on. */
static bool open_door(lw_region *near, int edge, lw_region *far, double clearance)
{
    int back = lw_region_edge_to(far, near->site_index);
    lw_point door = lw_region_door(near, edge);
    const lw_segment lanes[] = {{near->centre, door}, {door, far->centre}};
    for (int i = 0; i < LW_COUNT(lanes); i++) {
        if (back < 0 || !lw_region_clears(near, edge, lanes[i], clearance) ||
            !lw_region_clears(far, back, lanes[i], clearance))
            return false;
    }
    near->doors |= 1U << edge;
    far->doors |= 1U << back;
    return true;
}

static void offer(lw_ground *ground, lw_region *region)
{
    if (region && !region->offered) {
        region->offered = true;
        ground->frontier[ground->frontier_count++] = region;
    }
}

static void add_deepest(lw_ground *ground)
{
    int deepest = 0;
    for (int i = 1; i < ground->frontier_count; i++) {
        if (ground->frontier[i]->depth > ground->frontier[deepest]->depth)
            deepest = i;
    }
    lw_region *region = ground->frontier[deepest];
    ground->frontier[deepest] = ground->frontier[--ground->frontier_count];
    region->index = ground->count;
    ground->cells[ground->count++] = region;
    for (int edge = 0; edge < region->shape.count; edge++) {
        lw_region *beyond = region_at(ground, region->shape.across[edge]);
        if (beyond && beyond->index < 0 && open_door(region, edge, beyond, ground->clearance))
            offer(ground, beyond);
    }
}

/* Goes inward for as long as it can, so that the ground has no spur out to where it began. */
static lw_region *climb(lw_ground *ground, lw_region *region)
{
    for (int edge = 0; edge < region->shape.count; edge++) {
        lw_region *beyond = region_at(ground, region->shape.across[edge]);
        if (beyond && !beyond->offered && beyond->depth > region->depth)
            return climb(ground, beyond);
    }
    return region;
}

/* Begins, or begins anew where the first cells turned out to be shut in. */
static bool take_root(lw_ground *ground)
{
    lw_region *root = NULL;
    while (ground->next_root < ground->diagram.count && (!root || root->offered))
        root = region_at(ground, ground->next_root++);
    if (!root || root->offered)
        return false;
    while (ground->count > 0)
        ground->cells[--ground->count]->index = -1;
    offer(ground, climb(ground, root));
    return true;
}

/* Renumbers neighbours from sites to cells, and moves the ground's corner to the origin. */
static void settle(lw_ground *ground)
{
    lw_extent extent = LW_NO_EXTENT;
    for (int i = 0; i < ground->count; i++)
        extent =
            lw_extended(extent, ground->cells[i]->shape.corners, ground->cells[i]->shape.count);
    ground->size = lw_rounded(lw_minus(extent.high, extent.low));
    lw_shooter_outline_move(&ground->outline, (lw_point){-extent.low.x, -extent.low.y});
    for (int i = 0; i < ground->count; i++) {
        lw_region *region = ground->cells[i];
        region->site = lw_rounded(lw_minus(region->site, extent.low));
        region->centre = lw_minus(region->centre, extent.low);
        for (int edge = 0; edge < region->shape.count; edge++) {
            int *across = &region->shape.across[edge];
            *across =
                *across >= 0 && ground->regions[*across] ? ground->regions[*across]->index : -1;
            region->shape.corners[edge] =
                lw_rounded(lw_minus(region->shape.corners[edge], extent.low));
            if (*across < 0) {
                region->doors &= ~(1U << edge);
                region->on_rim = true;
            }
        }
    }
}

bool lw_ground_grow(lw_ground *ground, int most)
{
    for (int i = 0; i < most; i++) {
        if (ground->count == ground->settings->cells ||
            (ground->frontier_count == 0 && !take_root(ground))) {
            settle(ground);
            return true;
        }
        add_deepest(ground);
    }
    return false;
}

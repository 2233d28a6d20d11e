#include "core/generators/map/request/template.h"

static char meaning_of(const lw_list *tiles, char symbol, const char *ground)
{
    for (int i = 0; i < tiles->count; i++) {
        if (lw_tile_defs(tiles)[i].symbol[0] == symbol)
            return symbol;
    }
    return lw_ground_symbol(tiles, ground);
}

lw_map_template lw_map_template_of(const lw_map_settings *settings)
{
    return (lw_map_template){.settings = settings,
                             .hash = meaning_of(&settings->tiles, '#', "wall"),
                             .dot = meaning_of(&settings->tiles, '.', "floor"),
                             .floor = lw_ground_symbol(&settings->tiles, "floor")};
}

char lw_template_own_symbol(const lw_map_template *template, lw_spot spot)
{
    const lw_grid *rows = &template->settings->template;
    char symbol = rows->cells[spot.y * rows->width + spot.x];
    if (symbol == '#')
        return template->hash;
    return (char)(symbol == '.' ? template->dot : symbol);
}

/* How much a template's symbol settles. An image that settles more wins. */
static int strength_of(const lw_map_template *template, char symbol)
{
    return (symbol != '?') + (symbol != '?' && symbol != template->floor);
}

char lw_template_symbol(const lw_map_template *template, lw_spot spot)
{
    lw_grid_symmetry symmetry = (lw_grid_symmetry) template->settings->symmetry;
    char symbol = lw_template_own_symbol(template, spot);
    for (int image = 1; image < lw_symmetry_order(symmetry); image++) {
        char other = lw_template_own_symbol(
            template, lw_image_of(symmetry, lw_map_size(template->settings), spot, image));
        if (strength_of(template, other) > strength_of(template, symbol))
            symbol = other;
    }
    return symbol;
}

/* What is wrong with the fields that choose a tile's form, taken together. */
#include "core/rules/language/form.h"

#include <string.h>

static bool refuse(const lw_tile_check *check, const char *member, const char *reason)
{
    return lw_tile_check_refuse(check, LW_CONTRADICTION, lw_tile_path(check->tile->name, member),
                                reason);
}

static bool has_member(const lw_tile_def *tile, const char *name)
{
    const lw_field *member = lw_field_named(LW_TILE_FIELD.members, name, strlen(name));
    if (member->type == LW_BOOLEAN)
        return lw_field_get(member, tile) == true;
    return lw_field_is_set(member, tile);
}

/* Each of these asks for a form. Only those of objects go together. */
static const struct {
    const char *member;
    bool is_of_objects;
} FORM_MEMBERS[] = {{"opened_by", false}, {"patch", false}, {"path", false}, {"fill", false},
                    {"size", true},       {"shapes", true}, {"faces", true}, {"group", true}};

/* The first of those from `first` on that the tile has, or -1. */
static int next_form_member(const lw_tile_def *tile, int first)
{
    while (first < LW_COUNT(FORM_MEMBERS) && !has_member(tile, FORM_MEMBERS[first].member))
        first++;
    return first < LW_COUNT(FORM_MEMBERS) ? first : -1;
}

static bool check_one_form(const lw_tile_check *check)
{
    const lw_tile_def *tile = check->tile;
    int first = next_form_member(tile, 0);
    int second = first < 0 ? -1 : next_form_member(tile, first + 1);
    if (first >= 0 && lw_tile_is_bridge(check->tiles, tile))
        return refuse(check, FORM_MEMBERS[first].member,
                      "cannot be set on a bridge, which takes its form from what it crosses.");
    if (second < 0 || FORM_MEMBERS[first].is_of_objects)
        return true;
    lw_field_path path = lw_tile_path(tile->name, FORM_MEMBERS[first].member);
    return lw_fail(check->error, LW_CONTRADICTION, path.text,
                   "%s does not go with %s. Leave one of them out.", path.text,
                   FORM_MEMBERS[second].member);
}

static bool check_image(const lw_tile_check *check)
{
    const lw_tile_def *tile = check->tile;
    const lw_tile_def *original = lw_tile_named(check->tiles, tile->image_of);
    if (lw_tile_is_ground(original) || original->image_of)
        return refuse(check, "image_of",
                      "must name another tile of your own, which is the image of none itself.");
    if (lw_tile_is_path(original) || lw_tile_is_fill(original) || original->bridge ||
        lw_tile_is_bridge(check->tiles, original) || lw_tile_is_bridge(check->tiles, tile))
        return refuse(check, "image_of",
                      "does not go with a path, a fill, a bridge or what it crosses. Those are "
                      "their own images.");
    if (!tile->opened_by != !original->opened_by)
        return refuse(check, "opened_by",
                      "must be set if it is on the tile of its image_of, and "
                      "only then.");
    int own = next_form_member(tile, 1);
    if (own >= 0 || (tile->blocks && !original->blocks))
        return refuse(check, own >= 0 ? FORM_MEMBERS[own].member : "blocks",
                      "comes from the tile of its image_of. Set it there.");
    if ((lw_bounds_are_set(tile->count) && tile->count.max != 0) ||
        lw_real_bounds_are_set(tile->density))
        return lw_tile_check_refuse(check, LW_CONTRADICTION, lw_count_path(tile),
                                    "comes from the tile of its image_of. Set it there.");
    return true;
}

static bool check_bridged(const lw_tile_check *check)
{
    const lw_tile_def *tile = check->tile;
    if (!tile->blocks || !(lw_bounds_are_set(tile->patch) || lw_tile_is_path(tile)))
        return refuse(check, "bridge", "is for a patch or a path that blocks.");
    return !lw_is_ground_name(tile->bridge) ||
           refuse(check, "bridge", "must name a tile of your own.");
}

bool lw_form_check(const lw_tile_check *check)
{
    const lw_tile_def *tile = check->tile;
    if ((tile->image_of && !check_image(check)) || (tile->bridge && !check_bridged(check)))
        return false;
    const lw_tile_def *original = lw_tile_original(check->tiles, tile);
    const lw_form *form = lw_form_of(check->tiles, tile);
    if (tile->role == LW_START_ROLE &&
        (original->blocks || tile->opened_by || lw_tile_is_terrain(original) ||
         lw_tile_is_shape(original) || form == &LW_BRIDGE_FORM))
        return refuse(check, "role",
                      "makes it a cell that a player stands on, so it cannot block, be a lock or "
                      "be a patch or a shape. Draw a start into a shape to give it a base.");
    if (!lw_tile_is_shape(tile) && (tile->turn != LW_UNSET || tile->mirror != LW_UNSET))
        return refuse(check, tile->turn != LW_UNSET ? "turn" : "mirror",
                      "is for a tile that has a size or shapes.");
    if (!lw_tile_is_path(tile) && has_member(tile, "path"))
        return refuse(check, "path", "needs joins: the tiles and the sides that it runs between.");
    return (!form->check || form->check(check, tile)) && check_one_form(check);
}

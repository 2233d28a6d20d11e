#include "core/generators/dungeon/graph/room_graph.h"

#include <stdio.h>
#include <string.h>

lw_room_graph *lw_room_graph_new(lw_arena *arena)
{
    lw_room_graph *graph = lw_arena_take(arena, 1, sizeof *graph);
    bool made = graph &&
                lw_graph_init(&graph->adjacency, LW_MAX_DUNGEON_ROOMS, LW_MAX_DUNGEON_LINKS, arena);
    return made ? graph : NULL;
}

lw_field_path lw_link_path(int link)
{
    lw_field_path path;
    snprintf(path.text, sizeof path.text, "links[%d]", link);
    return path;
}

/* Finds the room of this name, or adds it. */
static bool number_room(lw_room_graph *graph, const lw_list *rooms, const char *name, int *room,
                        lw_error *error)
{
    for (*room = 0; *room < graph->room_count; ++*room) {
        if (strcmp(graph->rooms[*room].name, name) == 0)
            return true;
    }
    if (graph->room_count == LW_MAX_DUNGEON_ROOMS)
        return lw_fail(error, LW_INVALID_VALUE, "links",
                       "The room %s is one too many: rooms and links may name %d in all.", name,
                       LW_MAX_DUNGEON_ROOMS);
    int entry = lw_entry_named(rooms, sizeof(lw_region_label), name);
    graph->rooms[graph->room_count++] = entry < 0 ? (lw_region_label){.name = name}
                                                  : ((const lw_region_label *)rooms->items)[entry];
    return true;
}

static bool read_link(lw_room_graph *graph, const lw_dungeon_settings *settings, lw_error *error)
{
    int index = graph->link_count++;
    const lw_link_def *given = (const lw_link_def *)settings->links.items + index;
    lw_graph_edge *link = &graph->links[index];
    if (!given->from || !given->to)
        return lw_fail(error, LW_INVALID_VALUE, lw_link_path(index).text,
                       "links[%d] needs the names of two rooms, as from and to.", index);
    if (!number_room(graph, &settings->rooms, given->from, &link->from, error) ||
        !number_room(graph, &settings->rooms, given->to, &link->to, error))
        return false;
    if (link->from == link->to)
        return lw_fail(error, LW_CONTRADICTION, lw_link_path(index).text,
                       "links[%d] joins %s to itself. Link it to another room.", index, given->to);
    for (const lw_graph_edge *other = graph->links; other < link; other++) {
        if ((other->from == link->from && other->to == link->to) ||
            (other->from == link->to && other->to == link->from))
            return lw_fail(error, LW_CONTRADICTION, lw_link_path(index).text,
                           "links[%d] joins %s and %s, as links[%d] does. A link leads both ways, "
                           "so give it once.",
                           index, given->from, given->to, (int)(other - graph->links));
    }
    graph->locks[index] = lw_dungeon_lock_in_use(settings, given->lock);
    return true;
}

static int room_of_type(const lw_room_graph *graph, const char *type)
{
    for (int room = 0; room < graph->room_count; room++) {
        if (graph->rooms[room].type && strcmp(graph->rooms[room].type, type) == 0)
            return room;
    }
    return LW_NO_ROOM;
}

bool lw_room_graph_read(lw_room_graph *graph, const lw_dungeon_settings *settings, lw_error *error)
{
    graph->room_count = graph->link_count = 0;
    while (graph->link_count < settings->links.count) {
        if (!read_link(graph, settings, error))
            return false;
    }
    const lw_region_label *rooms = settings->rooms.items;
    for (int i = 0, room = 0; i < settings->rooms.count; i++) {
        if (!number_room(graph, &settings->rooms, rooms[i].name, &room, error))
            return false;
    }
    lw_graph_set(&graph->adjacency, graph->room_count, graph->links, graph->link_count);
    graph->first = lw_max(room_of_type(graph, "entrance"), 0);
    graph->last = room_of_type(graph, "boss");
    return true;
}

lw_room_list lw_room_list_of(const lw_room_graph *graph, const int *rooms, int count)
{
    lw_room_list list = {""};
    size_t length = 0;
    for (int i = 0; i < count; i++) {
        const char *name = graph->rooms[rooms[i]].name;
        char *end = list.text + length;
        size_t left = sizeof list.text - length;
        if (strlen(name) + sizeof ", " + sizeof " and 256 more" > left) {
            snprintf(end, left, " and %d more", count - i);
            break;
        }
        const char *joint = i == count - 1 ? " and " : ", ";
        length += (size_t)snprintf(end, left, "%s%s", i > 0 ? joint : "", name);
    }
    return list;
}

/* The criteria by which candidates are ranked. */
#include "core/generators/arena/layout/layout.h"

enum {
    MOST_VIEWERS = 24
};

static double quota_use(const lw_shooter_layout *layout)
{
    int placed[LW_ZONES] = {0};
    for (int cell = 0; cell < layout->ground->count; cell++)
        placed[layout->roles[cell].zone]++;
    double total = 0;
    int wanted = 0;
    for (int zone = 0; zone < LW_QUOTA_ZONES; zone++) {
        int quota = layout->ground->demands.quotas[zone];
        wanted += quota > 0;
        total += quota > 0 ? lw_lesser((double)placed[zone] / quota, 1) : 0;
    }
    return wanted > 0 ? total / wanted : 1;
}

/* Where nobody wants a view, or the roster is ignored, everybody's counts. */
static double sight_lines(const lw_shooter_layout *layout)
{
    const lw_shooter_settings *settings = layout->ground->settings;
    const lw_squad *squads = settings->enemies.items;
    int keen = 0;
    for (int i = 0; settings->adapt && i < settings->enemies.count; i++)
        keen += lw_squad_wants_view(&squads[i]) ? squads[i].count : 0;

    int stride = (keen > 0 ? keen : layout->spawn_count) / MOST_VIEWERS + 1;
    double total = 0;
    int viewers = 0;
    for (int i = 0, first = 0, met = 0; i < settings->enemies.count; first += squads[i++].count) {
        if (keen > 0 && !lw_squad_wants_view(&squads[i]))
            continue;
        for (int each = first; each < lw_min(first + squads[i].count, layout->spawn_count);
             each++) {
            if (met++ % stride != 0)
                continue;
            total +=
                lw_shooter_view(layout, layout->spawns[each].cell, layout->spawns[each].position);
            viewers++;
        }
    }
    return total / lw_max(viewers, 1);
}

static double cover(const lw_shooter_layout *layout)
{
    int open = 0;
    int covered = 0;
    for (int cell = 0; cell < layout->ground->count; cell++) {
        open += layout->roles[cell].zone != LW_ZONE_BLOCKED;
        covered += layout->roles[cell].prop_count > 0;
    }
    return (double)covered / lw_max(open, 1);
}

static double route_length(const lw_shooter_layout *layout)
{
    const lw_ground *ground = layout->ground;
    double length = 0;
    for (int i = 1; i < layout->path_length; i++)
        length += lw_apart(ground->cells[layout->path[i - 1]]->centre,
                           ground->cells[layout->path[i]]->centre);
    return lw_lesser(length / sqrt(lw_dot(ground->size, ground->size)), 1);
}

void lw_shooter_score(const lw_shooter_layout *layout, double *criteria)
{
    criteria[LW_SHOOTER_QUOTA_USE] = quota_use(layout);
    criteria[LW_SHOOTER_SIGHT_LINES] = sight_lines(layout);
    criteria[LW_SHOOTER_COVER] = cover(layout);
    criteria[LW_SHOOTER_ROUTE_LENGTH] = route_length(layout);
}

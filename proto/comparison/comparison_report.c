#include "core/picture/palette.h"
#include "proto/base/text.h"
#include "proto/comparison/comparison.h"

#include <inttypes.h>
#include <math.h>

enum {
    LEFT = 70,
    RIGHT = 560,
    TOP = 36,
    BOTTOM = 336,
    GRID_LINES = 4,
    LEAST_NAME_WIDTH = 20,
};

static bool has_results(const lw_comparison *comparison, const lw_contender *contender)
{
    return contender->failures < comparison->seeds;
}

void lw_comparison_table(const lw_comparison *comparison, lw_buffer *buffer)
{
    int width = LEAST_NAME_WIDTH;
    for (int i = 0; i < comparison->count; i++)
        width = lw_max(width, (int)strlen(comparison->contenders[i].name));
    lw_buffer_format(buffer,
                     "| %-*s | evaluations |       best |       mean |      worst |  deviation | "
                     "failed |        p |\n| ",
                     width, "algorithm");
    for (int i = 0; i < width; i++)
        lw_buffer_text(buffer, "-");
    lw_buffer_text(buffer, " | ----------: | ---------: | ---------: | ---------: | ---------: | "
                           "-----: | -------: |\n");
    for (const lw_contender *each = comparison->contenders;
         each < comparison->contenders + comparison->count; each++) {
        lw_buffer_format(buffer, "| %-*s | %11" PRId64 " |", width, each->name, each->evaluations);
        const double figures[] = {each->best, each->mean, each->worst, each->deviation};
        for (int i = 0; i < LW_COUNT(figures); i++) {
            if (has_results(comparison, each))
                lw_buffer_format(buffer, " %10.*g |", i == LW_COUNT(figures) - 1 ? 3 : 5,
                                 figures[i]);
            else
                lw_buffer_format(buffer, " %10s |", "-");
        }
        lw_buffer_format(buffer, " %6d |", each->failures);
        if (isnan(each->p_value))
            lw_buffer_format(buffer, " %8s |\n", "-");
        else
            lw_buffer_format(buffer, " %8.2g |\n", each->p_value);
    }
}

typedef struct range {
    double low, high;
} range;

static range range_of(const lw_comparison *comparison)
{
    range values = {INFINITY, -INFINITY};
    for (const lw_contender *each = comparison->contenders;
         each < comparison->contenders + comparison->count; each++) {
        /* fmin and fmax pass over what is not a number. */
        for (int point = 0; has_results(comparison, each) && point < LW_CURVE_POINTS; point++)
            values = (range){fmin(values.low, each->curve[point]),
                             fmax(values.high, each->curve[point])};
    }
    return values.low > values.high    ? (range){0, 1}
           : values.low == values.high ? (range){values.low, values.low + 1}
                                       : values;
}

static void write_axes(const lw_comparison *comparison, range values, lw_buffer *buffer)
{
    for (int line = 0; line <= GRID_LINES; line++) {
        int x = LEFT + (RIGHT - LEFT) * line / GRID_LINES;
        int y = BOTTOM - (BOTTOM - TOP) * line / GRID_LINES;
        lw_buffer_format(buffer,
                         "<path d=\"M%d %dH%d\" stroke=\"#ddd\"/><text x=\"%d\" y=\"%d\" "
                         "text-anchor=\"end\">%.4g</text>",
                         LEFT, y, RIGHT, LEFT - 8, y + 4,
                         values.low + (values.high - values.low) * line / GRID_LINES);
        lw_buffer_format(buffer,
                         "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%" PRId64 "</text>\n", x,
                         BOTTOM + 18, (int64_t)comparison->evaluations * line / GRID_LINES);
    }
    lw_buffer_format(buffer, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">evaluations</text>\n",
                     (LEFT + RIGHT) / 2, BOTTOM + 38);
    lw_buffer_format(buffer,
                     "<text x=\"%d\" y=\"20\" font-weight=\"bold\">%s of the best level, mean of "
                     "%d seeds</text>\n",
                     LEFT, comparison->criterion ? comparison->criterion : "fitness",
                     comparison->seeds);
}

/* Each has a dash pattern of its own too, so none is told by colour alone. */
static void write_curve(const lw_contender *contender, int index, range values, lw_buffer *buffer)
{
    static const lw_colour COLOURS[] = {LW_BLUE,   LW_VERMILION, LW_GREEN, LW_PURPLE,
                                        LW_ORANGE, LW_INK,       LW_SKY};
    static const char *const DASHES[LW_MAX_CONTENDERS] = {
        "none",        "7 3", "2 3",     "10 3 2 3", "14 4",     "4 4",
        "8 2 2 2 2 2", "2 7", "7 2 7 7", "2 2 2 7",  "18 2 5 2", "6 9"};
    int key_y = TOP + 6 + 20 * index;
    lw_buffer_format(buffer,
                     "<g fill=\"none\" stroke=\"#%06x\" stroke-width=\"2\" "
                     "stroke-dasharray=\"%s\"><path d=\"M%d %dh28\"/><polyline points=\"",
                     COLOURS[index % LW_COUNT(COLOURS)] >> 8, DASHES[index], RIGHT + 20, key_y);
    for (int point = 0; point < LW_CURVE_POINTS; point++) {
        if (!isnan(contender->curve[point])) {
            lw_buffer_format(buffer, "%.1f,%.1f ",
                             LEFT + (double)(RIGHT - LEFT) * point / (LW_CURVE_POINTS - 1),
                             BOTTOM - (BOTTOM - TOP) * (contender->curve[point] - values.low) /
                                          (values.high - values.low));
        }
    }
    lw_buffer_format(buffer, "\"/></g><text x=\"%d\" y=\"%d\">", RIGHT + 56, key_y + 4);
    lw_buffer_xml(buffer, contender->name);
    lw_buffer_text(buffer, "</text>\n");
}

void lw_comparison_chart(const lw_comparison *comparison, lw_buffer *buffer)
{
    range values = range_of(comparison);
    lw_buffer_text(buffer, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"780\" height=\"386\" "
                           "viewBox=\"0 0 780 386\" font-family=\"sans-serif\" "
                           "font-size=\"12\" role=\"img\">\n<title>Convergence</title><rect "
                           "width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    write_axes(comparison, values, buffer);
    for (int i = 0; i < comparison->count; i++) {
        if (has_results(comparison, &comparison->contenders[i]))
            write_curve(&comparison->contenders[i], i, values, buffer);
    }
    lw_buffer_text(buffer, "</svg>\n");
}

#include "study/box_plot.h"

#include <inttypes.h>
#include <math.h>

const char PLOT_STYLE[] =
    "svg{max-width:100%;height:auto;font-size:12px}svg text{fill:var(--soft);text-anchor:middle}\n"
    "svg .tick{text-anchor:end}svg .scope{fill:var(--ink);font-size:14px;font-weight:600}\n"
    "svg .grid{stroke:var(--line)}\n"
    ".box{color:var(--accent)}.box.baseline{color:var(--soft)}\n"
    ".box path,.box rect{stroke:currentColor;fill:currentColor;fill-opacity:.18}\n"
    ".box .median{stroke-width:3}.box circle{fill:currentColor;opacity:.45}\n";

enum { LEFT = 64, TOP = 32, HEIGHT = 280, BOTTOM = 44, SLOT = 48, GAP = 28, HALF_BOX = 14 };

typedef struct {
    Sample samples[SCOPES][STRATEGIES];
    uint32_t strategies[SCOPES]; /* the bits of those that ran */
    int decades;
    int width;
    Buffer *out;
} Plot;

static double height_of(const Plot *plot, double attempts) {
    return TOP + HEIGHT * (1 - log10(attempts) / plot->decades);
}

/* Outliers that would cover each other are drawn once. */
static void draw_outliers(const Plot *plot, const Sample *sample, Box box, int x) {
    double last = INFINITY;
    array_each(each, sample) {
        double y = height_of(plot, each->value);
        if ((each->value < box.low || each->value > box.high) && last - y >= 2) {
            buffer_format(plot->out, "<circle cx=\"%d\" cy=\"%.1f\" r=\"2\"/>", x, y);
            last = y;
        }
    }
}

static void draw_box(const Plot *plot, Scope scope, Strategy strategy, int x) {
    const Sample *sample = &plot->samples[scope][strategy];
    buffer_format(plot->out, "<text x=\"%d\" y=\"%d\">%s</text>", x, TOP + HEIGHT + 20,
                  STRATEGY_NAMES[strategy]);
    if (sample->count == 0) {
        buffer_format(plot->out, "<text x=\"%d\" y=\"%d\">none</text>\n", x, TOP + HEIGHT - 8);
        return;
    }
    Box box = sample_box(sample);
    double first = height_of(plot, box.first);
    double third = height_of(plot, box.third);
    buffer_format(plot->out,
                  "<g class=\"box%s\"><title>%s, %s: median %g of %" PRIu64 "</title>"
                  "<path d=\"M%d %.1fV%.1fm-6 0h12M%d %.1fV%.1fm-6 0h12\"/>"
                  "<rect x=\"%d\" y=\"%.1f\" width=\"%d\" height=\"%.1f\"/>"
                  "<path class=\"median\" d=\"M%d %.1fh%d\"/>",
                  strategy == STRATEGY_JGENPROG ? " baseline" : "", STRATEGY_NAMES[strategy],
                  SCOPE_NAMES[scope], box.median, sample_size(sample), x, first,
                  height_of(plot, box.low), x, third, height_of(plot, box.high), x - HALF_BOX,
                  third, 2 * HALF_BOX, first - third, x - HALF_BOX, height_of(plot, box.median),
                  2 * HALF_BOX);
    draw_outliers(plot, sample, box, x);
    buffer_add_string(plot->out, "</g>\n");
}

static int panel_width(const Plot *plot, Scope scope) {
    return SLOT * __builtin_popcount(plot->strategies[scope]);
}

static void draw_panel(const Plot *plot, Scope scope, int left) {
    int width = panel_width(plot, scope);
    buffer_format(plot->out, "<text class=\"scope\" x=\"%d\" y=\"%d\">%s</text>\n",
                  left + width / 2, TOP - 12, SCOPE_NAMES[scope]);
    for (int decade = 0; decade <= plot->decades; decade++) {
        buffer_format(plot->out, "<path class=\"grid\" d=\"M%d %.1fh%d\"/>", left,
                      height_of(plot, pow(10, decade)), width);
    }
    int x = left + SLOT / 2;
    for (Strategy strategy = 0; strategy < STRATEGIES; strategy++) {
        if (plot->strategies[scope] >> strategy & 1) {
            draw_box(plot, scope, strategy, x);
            x += SLOT;
        }
    }
}

static void gather(const Records *records, Milestone milestone, Plot *plot) {
    for (Scope scope = 0; scope < SCOPES; scope++) {
        for (Strategy strategy = 0; strategy < STRATEGIES; strategy++) {
            Selection cell = {1U << strategy, 1U << scope};
            Sample *sample = &plot->samples[scope][strategy];
            *sample = pool_attempts(records, cell, milestone);
            plot->strategies[scope] |= has_trials(records, cell) ? cell.strategies : 0;
            if (sample->count > 0) {
                plot->decades = MAX(plot->decades, (int)ceil(log10(array_last(sample)->value)));
            }
        }
        plot->width += plot->strategies[scope] ? panel_width(plot, scope) + GAP : 0;
    }
}

void plot_attempts(const Records *records, Milestone milestone, Buffer *out) {
    Plot plot = {.decades = 1, .width = LEFT, .out = out};
    gather(records, milestone, &plot);
    buffer_format(out,
                  "<svg role=\"img\" aria-label=\"Box plots of the %s\" width=\"%d\" "
                  "viewBox=\"0 0 %d %d\">\n",
                  MILESTONE_NAMES[milestone], plot.width, plot.width, TOP + HEIGHT + BOTTOM);
    for (int decade = 0; decade <= plot.decades; decade++) {
        buffer_format(out, "<text class=\"tick\" x=\"%d\" y=\"%.1f\">%.0f</text>", LEFT - 8,
                      height_of(&plot, pow(10, decade)) + 4, pow(10, decade));
    }
    int left = LEFT;
    for (Scope scope = 0; scope < SCOPES; scope++) {
        if (plot.strategies[scope]) {
            draw_panel(&plot, scope, left);
            left += panel_width(&plot, scope) + GAP;
        }
        for (Strategy strategy = 0; strategy < STRATEGIES; strategy++) {
            array_free(&plot.samples[scope][strategy]);
        }
    }
    buffer_add_string(out, "</svg>\n");
}

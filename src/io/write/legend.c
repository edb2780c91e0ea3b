// The colors that stand for counts, and the legend below the drawing.
#include "picture.h"

enum { MOST_CLASSES = 48, BAR_WIDTH = 560, MOST_SWATCH_WIDTH = 34, SWATCH_HEIGHT = 14 };
enum { SCALE_ROW = 46, KEY_ROW = 26, LEGEND_GAP = 22 };

color_scale scale_for(const uint32_t *counts, size_t count, uint32_t least) {
    uint32_t most = least;
    bool has_unreached = false;
    for (size_t i = 0; i < count; i++) {
        has_unreached |= counts[i] == RLINK_NO_PATH;
        if (counts[i] < RLINK_NOT_INSIDE && counts[i] > most)
            most = counts[i];
    }
    uint32_t step = (most - least) / MOST_CLASSES + 1;
    return (color_scale){least, step, (most - least) / step + 1, has_unreached};
}

uint32_t class_of(const color_scale *scale, uint32_t count) {
    if (count >= RLINK_NOT_INSIDE)
        return scale->classes;
    return count < scale->least ? 0 : (count - scale->least) / scale->step;
}

// The first class stands out, as it may be only a thin line. From there the ramp darkens all the
// way, so that it also reads in gray and to color-blind eyes.
phrase color_of(const color_scale *scale, uint32_t color_class) {
    static const uint8_t stops[][3] = {{253, 243, 176}, {186, 228, 150}, {104, 203, 178},
                                       {66, 160, 208},  {88, 112, 204},  {122, 66, 166}};
    enum { LAST_STOP = sizeof stops / sizeof *stops - 1 };
    if (color_class >= scale->classes)
        return say("#f0c6d0");
    if (color_class == 0 && scale->step == 1)
        return say("#ffb938");
    color_class -= scale->step == 1;
    uint32_t span = scale->classes - 1 - (scale->step == 1);
    span = span > LAST_STOP ? span : LAST_STOP;
    uint32_t low = color_class * LAST_STOP / span, weight = color_class * LAST_STOP % span;
    uint32_t mixed = 0;
    for (size_t i = 0; i < 3; i++)
        mixed = mixed << 8 |
                (stops[low][i] * (span - weight) + stops[low + (weight > 0)][i] * weight) / span;
    return say("#%06x", mixed);
}

static bool has_key(const layer *source) {
    return source->role && source->rows.rows > 0 && source->ink != INK_NONE &&
           source->ink != INK_BY_LINKS && source->ink != INK_OUTLINE;
}

static bool has_clearance(const answer *said) {
    const rlink_build_info *built = rlink_describe_build(said->region);
    return built && built->outline;
}

static bool has_keys(const answer *said, const color_scale *scale) {
    for (size_t i = 0; i < MOST_LAYERS; i++)
        if (has_key(&said->layers[i]))
            return true;
    return has_clearance(said) || (scale && scale->has_unreached);
}

int legend_height(const answer *said, const color_scale *scale) {
    return LEGEND_GAP + (scale ? SCALE_ROW : 0) + (has_keys(said, scale) ? KEY_ROW : 0) + 10;
}

static void draw_swatch(const canvas *page, int x, int y, int width, phrase color) {
    put_format(page->out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>\n", x,
               y, width, SWATCH_HEIGHT, color.text);
}

// Returns where the next thing in the row can go.
static int draw_label(const canvas *page, int x, int top, const char *text) {
    put_format(page->out, "<text x=\"%d\" y=\"%d\">%s</text>\n", x, top + SWATCH_HEIGHT - 3, text);
    return x + LETTER_WIDTH * (int)strlen(text) + 16;
}

static void draw_scale(const canvas *page, const color_scale *scale, const char *name, int top) {
    int left = draw_label(page, PAGE_MARGIN, top, name), classes = (int)scale->classes;
    int width = (int)smaller(BAR_WIDTH / scale->classes, MOST_SWATCH_WIDTH);
    phrase widest = say("%u", scale->least + scale->classes * scale->step);
    int labeled = (LETTER_WIDTH * (int)strlen(widest.text) + 8) / width + 1;
    for (int i = 0; i < classes; i++) {
        draw_swatch(page, left + i * width, top, width, color_of(scale, (uint32_t)i));
        // The label of a class of several counts stands where the class begins.
        if (i % labeled == 0)
            put_format(page->out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%u</text>\n",
                       left + i * width + (scale->step == 1 ? width / 2 : 0),
                       top + SWATCH_HEIGHT + 15, scale->least + (uint32_t)i * scale->step);
    }
}

void draw_legend(const canvas *page, const answer *said, const color_scale *scale) {
    int top = page->bottom + LEGEND_GAP, x = PAGE_MARGIN;
    put_text(page->out, "<g font-size=\"13\" fill=\"#3d4757\">\n");
    if (scale) {
        draw_scale(page, scale, said->scale_name ? said->scale_name : "links", top);
        top += SCALE_ROW;
    }
    for (const layer *source = said->layers; source < said->layers + MOST_LAYERS; source++)
        if (has_key(source))
            x = draw_label(page, draw_key(page, source, x, top + SWATCH_HEIGHT / 2) + 8, top,
                           source->role);
    if (has_clearance(said)) {
        draw_swatch(page, x, top, SWATCH_HEIGHT, say(CLEARANCE_COLOR));
        x = draw_label(page, x + SWATCH_HEIGHT + 8, top, "clearance");
    }
    if (scale && scale->has_unreached) {
        draw_swatch(page, x, top, SWATCH_HEIGHT, color_of(scale, scale->classes));
        draw_label(page, x + SWATCH_HEIGHT + 8, top, "no path");
    }
    put_text(page->out, "</g>\n");
}

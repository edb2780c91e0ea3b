// The colors that stand for counts, and the legend below the drawing.
#include "picture.h"

enum { MOST_CLASSES = 48, BAR_WIDTH = 560, MOST_SWATCH_WIDTH = 34, SWATCH_HEIGHT = 14 };
enum { SCALE_ROW = 46, KEY_ROW = 26, KEY_GAP = 8, LEGEND_GAP = 22 };

color_scale scale_for(const uint32_t *counts, size_t count, uint32_t least) {
    uint32_t most = least;
    bool has_unreached = false;
    for (size_t i = 0; i < count; i++) {
        has_unreached |= counts[i] == RLINK_NO_PATH;
        if (counts[i] < RLINK_NOT_INSIDE && counts[i] > most)
            most = counts[i];
    }
    uint32_t step = (most - least) / MOST_CLASSES + 1;
    return (color_scale){least, step, (most - least) / step + 1, has_unreached, 0};
}

uint32_t class_of(const color_scale *scale, uint32_t count) {
    if (count >= RLINK_NOT_INSIDE)
        return scale->classes;
    return count < scale->least ? 0 : (count - scale->least) / scale->step;
}

// The first class stands out, as it may be only a thin line.
phrase color_of(const canvas *page, const color_scale *scale, uint32_t color_class) {
    enum { LAST_STOP = RAMP_STOPS - 1 };
    if (color_class >= scale->classes)
        return say("%s", page->colors->unreached);
    bool first_stands_out = scale->step == 1 && scale->unit == 0;
    if (color_class == 0 && first_stands_out)
        return say("%s", page->colors->first_class);
    color_class -= first_stands_out;
    uint32_t span = scale->classes - 1 - first_stands_out;
    span = span > LAST_STOP ? span : LAST_STOP;
    uint32_t low = color_class * LAST_STOP / span, weight = color_class * LAST_STOP % span;
    uint32_t from = page->colors->ramp[low], to = page->colors->ramp[low + (weight > 0)], mixed = 0;
    for (int shift = 0; shift < 24; shift += 8)
        mixed |= ((from >> shift & 255) * (span - weight) + (to >> shift & 255) * weight) / span
                 << shift;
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

// A sample of an ink, or else of a color, and its label.
typedef struct key {
    const char *label;
    const layer *source;
    const char *color;
    int left, row, width;
} key;

enum { MOST_KEYS = MOST_LAYERS + 2 };

static int label_width(const char *text) { return LETTER_WIDTH * (int)strlen(text) + 16; }

// Lists the keys in as many rows as they need, and returns their number.
static size_t lay_out_keys(const canvas *page, const answer *said, const color_scale *scale,
                           key keys[MOST_KEYS]) {
    size_t count = 0;
    for (const layer *source = said->layers; source < said->layers + MOST_LAYERS; source++)
        if (has_key(source))
            keys[count++] = (key){source->role, source, .width = key_width(source)};
    if (has_clearance(said))
        keys[count++] = (key){"clearance", NULL, page->colors->clearance, .width = SWATCH_HEIGHT};
    if (scale && scale->has_unreached)
        keys[count++] = (key){"no path", NULL, page->colors->unreached, .width = SWATCH_HEIGHT};
    int left = PAGE_MARGIN, row = 0;
    for (key *next = keys; next < keys + count; next++) {
        int room = next->width + KEY_GAP + label_width(next->label);
        if (left + room > page->width) {
            left = PAGE_MARGIN;
            row++;
        }
        next->left = left;
        next->row = row;
        left += room;
    }
    return count;
}

int legend_height(const canvas *page, const answer *said, const color_scale *scale) {
    key keys[MOST_KEYS];
    size_t count = lay_out_keys(page, said, scale, keys);
    int rows = count > 0 ? keys[count - 1].row + 1 : 0;
    return LEGEND_GAP + (scale ? SCALE_ROW : 0) + rows * KEY_ROW + 10;
}

static void draw_swatch(const canvas *page, int x, int y, int width, phrase color) {
    put_format(page->out,
               "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\" stroke=\"#888\" "
               "stroke-width=\".4\"/>\n",
               x, y, width, SWATCH_HEIGHT, color.text);
}

// Returns where the next thing in the row can go.
static int draw_label(const canvas *page, int x, int top, const char *text) {
    put_format(page->out, "<text x=\"%d\" y=\"%d\">%s</text>\n", x, top + SWATCH_HEIGHT - 3, text);
    return x + label_width(text);
}

static phrase label_of(const color_scale *scale, uint32_t color_class) {
    uint32_t count = scale->least + color_class * scale->step;
    return scale->unit > 0 ? say_measure(count * scale->unit, 6) : say("%u", count);
}

static void draw_scale(const canvas *page, const color_scale *scale, const char *name, int top) {
    int left = draw_label(page, PAGE_MARGIN, top, name), classes = (int)scale->classes;
    int width = (int)lesser(BAR_WIDTH / scale->classes, MOST_SWATCH_WIDTH);
    size_t letters = 0;
    for (uint32_t i = 0; i <= scale->classes; i++)
        letters =
            strlen(label_of(scale, i).text) > letters ? strlen(label_of(scale, i).text) : letters;
    int labeled = (LETTER_WIDTH * (int)letters + 8) / width + 1;
    bool is_one_count = scale->step == 1 && scale->unit == 0;
    for (int i = 0; i < classes; i++) {
        draw_swatch(page, left + i * width, top, width, color_of(page, scale, (uint32_t)i));
        // The label of a class of several counts stands where the class begins.
        if (i % labeled == 0)
            put_format(page->out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
                       left + i * width + (is_one_count ? width / 2 : 0), top + SWATCH_HEIGHT + 15,
                       label_of(scale, (uint32_t)i).text);
    }
}

void draw_legend(const canvas *page, const answer *said, const color_scale *scale) {
    int top = page->bottom + LEGEND_GAP;
    put_text(page->out, "<g font-size=\"13\" fill=\"#3d4757\">\n");
    if (scale) {
        draw_scale(page, scale, said->scale_name ? said->scale_name : "links", top);
        top += SCALE_ROW;
    }
    key keys[MOST_KEYS];
    size_t count = lay_out_keys(page, said, scale, keys);
    for (const key *next = keys; next < keys + count; next++) {
        int y = top + next->row * KEY_ROW;
        if (next->source)
            draw_key(page, next->source, next->left, y + SWATCH_HEIGHT / 2);
        else
            draw_swatch(page, next->left, y, next->width, say("%s", next->color));
        draw_label(page, next->left + next->width + KEY_GAP, y, next->label);
    }
    put_text(page->out, "</g>\n");
}

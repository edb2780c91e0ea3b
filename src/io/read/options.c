// The options of the readers, and their public setters.
#include "io/read/reader.h"

const rlink_read_options default_read_options = {.feature = RLINK_ALL_FEATURES};

// Each format's name, then the file suffixes that mean the same.
static const char *const format_names[FORMAT_COUNT][4] = {
    [FORMAT_AUTO] = {"auto"},
    [FORMAT_WKT] = {"wkt", "ewkt"},
    [FORMAT_POL] = {"pol", "poly"},
    [FORMAT_JSON] = {"json", "geojson"},
    [FORMAT_TABLE] = {"table", "csv", "tsv"},
    [FORMAT_MAP] = {"map"},
    [FORMAT_GRID] = {"grid"},
    [FORMAT_PNM] = {"pnm", "pbm", "pgm", "ppm"},
    [FORMAT_PNG] = {"png"},
    [FORMAT_ROS] = {"ros", "yaml", "yml"},
    [FORMAT_BOXES] = {"boxes"},
    [FORMAT_BMP] = {"bmp"},
};

const char *rlink_read_format_name(size_t index) {
    return index < FORMAT_COUNT ? format_names[index][0] : NULL;
}

static file_format format_named(rlink_context *context, const char *name) {
    char known[128] = "";
    for (file_format format = 0; format < FORMAT_COUNT; format++) {
        for (size_t i = 0; i < LENGTH_OF(*format_names) && format_names[format][i]; i++) {
            const char *end = after_prefix(name, format_names[format][i]);
            if (end && !*end)
                return format;
        }
        size_t length = strlen(known);
        snprintf(known + length, sizeof known - length, "%s%s", length ? ", " : "",
                 format_names[format][0]);
    }
    fail(context, RLINK_INVALID_ARGUMENT, "there is no format '%s': the formats are %s",
         excerpt_of_line(name).text, known);
}

rlink_status rlink_read_options_create(rlink_context *context, rlink_read_options **options) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, options);
        rlink_read_options *made = KEPT(context, rlink_read_options, 1);
        *made = default_read_options;
        *options = claim(context, made);
    }
    return finish(&call);
}

void rlink_read_options_free(rlink_read_options *options) { release_result(options); }

rlink_status rlink_set_read_format(rlink_context *context, rlink_read_options *options,
                                   const char *format) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        REQUIRE(context, format);
        options->format = format_named(context, format);
    }
    return finish(&call);
}

rlink_status rlink_set_read_feature(rlink_context *context, rlink_read_options *options,
                                    size_t feature) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        options->feature = feature;
    }
    return finish(&call);
}

rlink_status rlink_set_read_threshold(rlink_context *context, rlink_read_options *options,
                                      double threshold) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        if (!(threshold >= 0 && threshold <= 255))
            fail(context, RLINK_INVALID_ARGUMENT,
                 "the threshold %s is neither from 0 to 1 nor a gray level up to 255",
                 spell_number(threshold).text);
        options->has_threshold = true;
        options->threshold = threshold > 1 ? threshold / 255 : threshold;
    }
    return finish(&call);
}

rlink_status rlink_set_read_invert(rlink_context *context, rlink_read_options *options,
                                   bool invert) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        options->invert = invert;
    }
    return finish(&call);
}

rlink_status rlink_set_read_free_unknown(rlink_context *context, rlink_read_options *options,
                                         bool free_unknown) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        options->free_unknown = free_unknown;
    }
    return finish(&call);
}

rlink_status rlink_set_read_decimal(rlink_context *context, rlink_read_options *options,
                                    char mark) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        if (mark && !is_one_of(mark, ".,"))
            fail(context, RLINK_INVALID_ARGUMENT, "the decimal mark must be '.', ',' or 0");
        options->decimal = mark;
    }
    return finish(&call);
}

rlink_status rlink_set_read_columns(rlink_context *context, rlink_read_options *options,
                                    const char *columns) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        const char *list = columns ? columns : "";
        require_at_most(context, strlen(list), sizeof options->columns - 1, "bytes of columns");
        memcpy(options->columns, list, strlen(list) + 1);
        fold_string(options->columns);
    }
    return finish(&call);
}

rlink_status rlink_set_read_encoding(rlink_context *context, rlink_read_options *options,
                                     const char *encoding) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        const char *name = encoding ? encoding : "";
        // After a slash iconv takes orders to drop or replace characters.
        if (*name && (strlen(name) >= sizeof options->encoding || strchr(name, '/') ||
                      !knows_encoding(name)))
            fail(context, RLINK_INVALID_ARGUMENT,
                 "there is no encoding '%s': 'iconv -l' lists them", excerpt_of_line(name).text);
        memcpy(options->encoding, name, strlen(name) + 1);
    }
    return finish(&call);
}

rlink_status rlink_set_read_lines(rlink_context *context, rlink_read_options *options,
                                  rlink_lines lines) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        if ((unsigned)lines > RLINK_LINES_SKIP)
            fail(context, RLINK_INVALID_ARGUMENT, "there is no choice %d for lines", (int)lines);
        options->lines = lines;
    }
    return finish(&call);
}

static void add_property(rlink_context *context, rlink_read_options *options,
                         const char *property) {
    if (strcmp(property, "none") != 0 && (*property == '=' || !strchr(property, '=')))
        fail(context, RLINK_INVALID_ARGUMENT, "`walls` takes KEY=VALUE or none, but is '%s'",
             excerpt_of_line(property).text);
    char *end = options->walls;
    while (*end)
        end += strlen(end) + 1;
    require_at_most(context, (size_t)(end - options->walls) + strlen(property),
                    sizeof options->walls - 2, "bytes of properties");
    memcpy(end, property, strlen(property) + 1);
    fold_string(end);
    end[strlen(end) + 1] = '\0';
}

rlink_status rlink_set_read_walls(rlink_context *context, rlink_read_options *options,
                                  const char *property) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, options);
        if (property)
            add_property(context, options, property);
        else
            *options->walls = '\0';
    }
    return finish(&call);
}

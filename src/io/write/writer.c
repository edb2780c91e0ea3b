// The public writer: its options, and the frame in which every answer is written.
#include "answer.h"

#include <rlink/prim/arrays.h>

#include <string.h>
#include <strings.h>

static const struct {
    const char *name, *suffix;
    void (*put)(const sink *out, const rlink_writer *writer, const answer *said);
} formats[FORMAT_COUNT] = {
    [FORMAT_TEXT] = {"text", ".txt", put_plain_text},
    [FORMAT_SUMMARY] = {"summary", NULL, put_plain_text},
    [FORMAT_JSON] = {"json", ".json", put_json},
    [FORMAT_CSV] = {"csv", ".csv", put_csv},
    [FORMAT_GEOJSON] = {"geojson", ".geojson", put_geojson},
    [FORMAT_WKT] = {"wkt", ".wkt", put_wkt},
    [FORMAT_SVG] = {"svg", ".svg", put_svg},
};

const char *rlink_write_format_name(size_t index) {
    return index < FORMAT_COUNT ? formats[index].name : NULL;
}

static output_format format_named(rlink_context *context, const char *name) {
    for (output_format format = 0; format < FORMAT_COUNT; format++)
        if (strcasecmp(name, formats[format].name) == 0)
            return format;
    fail(context, RLINK_INVALID_ARGUMENT,
         "there is no output format '%s': choose text, summary, json, csv, geojson, wkt or svg",
         name);
}

static output_format format_of_path(rlink_context *context, const char *path) {
    const char *suffix = strrchr(path, '.');
    for (output_format format = 0; suffix && format < FORMAT_COUNT; format++)
        if (formats[format].suffix && strcasecmp(suffix, formats[format].suffix) == 0)
            return format;
    fail(context, RLINK_INVALID_ARGUMENT,
         "the name '%s' tells no format: end it in .txt, .json, .csv, .geojson, .wkt or .svg",
         path);
}

static rlink_writer *new_writer(rlink_context *context, FILE *stream, const char *name,
                                output_format format) {
    rlink_writer *writer = KEPT(context, rlink_writer, 1);
    *writer = (rlink_writer){.format = format, .vertex = SIZE_MAX, .stream = stream};
    writer->name = memcpy(KEPT(context, char, strlen(name) + 1), name, strlen(name) + 1);
    return writer;
}

rlink_status rlink_file_writer_create(rlink_context *context, const char *path, const char *format,
                                      rlink_writer **writer) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, writer);
        REQUIRE(context, path);
        output_format chosen =
            format ? format_named(context, format) : format_of_path(context, path);
        require_writable(context, path);
        *writer = claim(context, new_writer(context, NULL, path, chosen));
    }
    return finish(&call);
}

rlink_status rlink_stream_writer_create(rlink_context *context, FILE *stream, const char *name,
                                        const char *format, rlink_writer **writer) {
    public_call call;
    TRY(&call, context) {
        REQUIRE_RESULT(context, writer);
        REQUIRE(context, stream);
        REQUIRE(context, name);
        REQUIRE(context, format);
        *writer = claim(context, new_writer(context, stream, name, format_named(context, format)));
    }
    return finish(&call);
}

void rlink_writer_free(rlink_writer *writer) { release_result(writer); }

rlink_status rlink_set_write_title(rlink_context *context, rlink_writer *writer,
                                   const char *title) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, writer);
        REQUIRE(context, title);
        snprintf(writer->title, sizeof writer->title, "%s", title);
    }
    return finish(&call);
}

rlink_status rlink_set_write_style(rlink_context *context, rlink_writer *writer,
                                   rlink_style style) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, writer);
        if ((unsigned)style > RLINK_STYLE_PRINT)
            fail(context, RLINK_INVALID_ARGUMENT, "there is no style %d", (int)style);
        writer->style = style;
    }
    return finish(&call);
}

rlink_status rlink_set_write_vertex(rlink_context *context, rlink_writer *writer, size_t vertex) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, writer);
        writer->vertex = vertex;
    }
    return finish(&call);
}

rlink_status rlink_set_write_eaves(rlink_context *context, rlink_writer *writer, bool eaves) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, writer);
        writer->shows_eaves = eaves;
    }
    return finish(&call);
}

rlink_status rlink_set_write_role(rlink_context *context, rlink_writer *writer, const char *role) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, writer);
        snprintf(writer->role, sizeof writer->role, "%s", role ? role : "");
    }
    return finish(&call);
}

rlink_status rlink_set_write_meter(rlink_context *context, rlink_writer *writer, bool seconds,
                                   bool cost) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, writer);
        writer->shows_seconds = seconds;
        writer->shows_cost = cost;
    }
    return finish(&call);
}

// The heading has to be a plain word in every format, and no other column's.
static bool is_fit_heading(const char *heading) {
    static const char *const taken[] = {"from_x", "from_y", "to_x",        "to_y",     "links",
                                        "turns",  "length", "role",        "wkt",      "x",
                                        "y",      "depth",  "start_moved", "end_moved"};
    for (size_t i = 0; i < sizeof taken / sizeof *taken; i++)
        if (strcasecmp(heading, taken[i]) == 0)
            return false;
    size_t length =
        strspn(heading, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    return length > 0 && length < MOST_HEADING_BYTES && !heading[length];
}

rlink_status rlink_set_write_names(rlink_context *context, rlink_writer *writer,
                                   const char *heading, const char *const *names, size_t count) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, writer);
        require_at_most(context, count, RLINK_MAX_ITEMS, "names");
        for (size_t i = 0; names && i < count; i++)
            if (!names[i])
                fail(context, RLINK_INVALID_ARGUMENT, "name %zu is a null pointer", i);
        snprintf(writer->name_heading, sizeof writer->name_heading, "%s",
                 heading && is_fit_heading(heading) ? heading : "name");
        writer->names = names;
        writer->name_count = count;
    }
    return finish(&call);
}

const char *const *names_for(rlink_context *context, const rlink_writer *writer, size_t count,
                             const char *things) {
    if (writer->names && writer->name_count != count)
        fail(context, RLINK_INVALID_ARGUMENT, "the writer has %zu names, but there are %zu %s",
             writer->name_count, count, things);
    return writer->names;
}

static void end_writing(void *context) { end_phase(context); }

void begin_answer(rlink_context *context, const rlink_writer *writer) {
    REQUIRE(context, writer);
    begin_phase(context, "write");
    defer(context, end_writing, context);
}

// Bare rings have no facts to tell, so their text is WKT and their JSON is GeoJSON.
static output_format format_for(const rlink_writer *writer, const answer *said) {
    if (said->outline && writer->format == FORMAT_TEXT)
        return FORMAT_WKT;
    return said->outline && writer->format == FORMAT_JSON ? FORMAT_GEOJSON : writer->format;
}

void write_answer(rlink_context *context, const rlink_writer *writer, const answer *said) {
    answer kept = *said;
    if (holds_features(writer))
        keep_role(context, writer, &kept);
    sink *out = open_sink(context, writer->stream, writer->name);
    formats[format_for(writer, said)].put(out, writer, &kept);
    close_sink(out);
}

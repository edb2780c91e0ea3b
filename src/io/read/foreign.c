// Knows the formats that are not read, so that a refusal can name one and a way to convert it.
#include "io/read/reader.h"

#define BY_GDAL "convert it with 'ogr2ogr out.geojson FILE'"
#define BY_KLAYOUT "write one layer as WKT with KLayout, by the script in docs/formats.md"

static noreturn void refuse_foreign(const reader *source, const char *kind, const char *advice) {
    refuse_as(source, RLINK_UNSUPPORTED, NULL, "the file is %s: %s", kind, advice);
}

void refuse_foreign_bytes(const reader *source) {
#define SIGNATURE(bytes) bytes, sizeof(bytes) - 1
    static const struct {
        const char *signature;
        size_t size;
        const char *kind, *advice;
    } kinds[] = {
        {SIGNATURE("PK\3\4"), "a ZIP archive or a workbook", "unpack it, or save the sheet as CSV"},
        {SIGNATURE("\xD0\xCF\x11\xE0"), "an Office document", "save the sheet as CSV"},
        {SIGNATURE("\x1F\x8B"), "compressed with gzip", "unpack it"},
        {SIGNATURE("\xFF\xD8\xFF"), "a JPEG image", "convert it to PNG"},
        {SIGNATURE("GIF8"), "a GIF image", "convert it to PNG"},
        {SIGNATURE("II*\0"), "a TIFF image", "convert it to PNG"},
        {SIGNATURE("MM\0*"), "a TIFF image", "convert it to PNG"},
        {SIGNATURE("%PDF-"), "a PDF document", "convert it to PNG"},
        {SIGNATURE("SQLite format"), "a GeoPackage or a database", BY_GDAL},
        {SIGNATURE("\0\0\x27\x0A\0\0\0\0"), "a shapefile", BY_GDAL},
        {SIGNATURE("\0\6\0\2"), "a GDSII layout", BY_KLAYOUT},
        {SIGNATURE("%SEMI-OASIS"), "an OASIS layout", BY_KLAYOUT},
        {SIGNATURE("AutoCAD Binary DXF"), "a binary DXF drawing",
         "save it as ASCII DXF, and " BY_GDAL},
    };
    for (size_t i = 0; i < LENGTH_OF(kinds); i++)
        if (text_size(source) >= kinds[i].size &&
            memcmp(source->text, kinds[i].signature, kinds[i].size) == 0)
            refuse_foreign(source, kinds[i].kind, kinds[i].advice);
}

void refuse_binary(const reader *source) {
    enum { SAMPLE_BYTES = 512 };
    const char *first = NULL;
    size_t controls = 0, seen = 0;
    for (const char *at = source->text; at < source->end && seen < SAMPLE_BYTES; at++, seen++)
        if ((unsigned char)*at < ' ' && !is_space(*at) && controls++ == 0)
            first = at;
    if (controls > 8 + seen / 16)
        refuse_byte(source, first, "the file holds binary data, where text was expected");
}

static bool line_is(const char *line, const char *text) {
    const char *end = after_prefix(line, text);
    return end && is_line_end(*skip_blanks(end));
}

// DXF has a code and a value on alternate lines, and the code of a comment is 999.
static bool is_dxf(const char *line) {
    while (line_is(line, "999"))
        line = next_line(next_line(line));
    return line_is(line, "0") && line_is(next_line(line), "section");
}

static bool starts_statement(const char *line, const char *keyword) {
    return strncmp(line, keyword, strlen(keyword)) == 0 && line[strlen(keyword)] == ' ';
}

// LEF and DEF open alike, with statements that end in " ;". Only DEF names a design.
static void refuse_lef_or_def(const reader *source, const char *line, const char *end) {
    static const char *const openers[] = {
        "VERSION", "NAMESCASESENSITIVE", "DIVIDERCHAR", "BUSBITCHARS", "DESIGN", "MACRO", "LAYER",
        "SITE"};
    while (*line == '#')
        line = next_line(line);
    bool is_opened = false, has_statement = false, has_design = false;
    for (size_t i = 0; i < LENGTH_OF(openers); i++)
        is_opened |= starts_statement(line, openers[i]);
    for (; is_opened && line < end; line = next_line(line)) {
        if (!is_letter(*line) && *line != '#')
            break;
        const char *mark = line + strcspn(line, ";\r\n");
        has_statement |= *mark == ';' && mark[-1] == ' ' && is_line_end(*skip_blanks(mark + 1));
        has_design |= starts_statement(line, "DESIGN");
    }
    if (has_statement)
        refuse_foreign(source, has_design ? "a DEF layout" : "a LEF library", BY_KLAYOUT);
}

void refuse_foreign_text(const reader *source) {
    const char *first = skip_space(source->text), *end = end_of_head(source);
    if (is_dxf(first))
        refuse_foreign(source, "a DXF drawing", BY_GDAL);
    if (*first == '<' && memmem(first, (size_t)(end - first), "<svg", 4))
        refuse_foreign(source, "an SVG picture",
                       "make an image of it with 'rsvg-convert -o out.png FILE'");
    refuse_lef_or_def(source, first, end);
}

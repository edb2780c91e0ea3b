// Coordinate reference systems, known by their names alone. Nothing is projected.
#include "geom/building/crs.h"

#include "geom/building/builder.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static crs_name short_name(const char *name);

rlink_status rlink_add_crs(rlink_context *context, rlink_builder *builder, const char *crs) {
    public_call call;
    TRY(&call, context) {
        REQUIRE(context, builder);
        REQUIRE(context, crs);
        crs_name name = short_name(crs);
        if (*builder->crs.text && strcmp(builder->crs.text, name.text) != 0)
            fail(context, RLINK_INVALID_INPUT,
                 "the coordinate systems %s and %s differ: convert the shapes to one of them",
                 builder->crs.text, name.text);
        builder->crs = name;
    }
    return finish(&call);
}

// The most bytes of `text`, up to `room`, that cut no character of UTF-8.
static size_t whole_characters(const char *text, size_t room) {
    size_t size = strnlen(text, room);
    while (size > 0 && (text[size] & 0xC0) == 0x80)
        size--;
    return size;
}

// Turns the URNs, URLs and WKT of the OGC into an authority and a code. It keeps any other name, as
// far as there is room.
static crs_name short_name(const char *name) {
    const char *end = name + strlen(name);
    while (end > name && strchr("\"] ", end[-1]))
        end--;
    const char *code = end;
    while (code > name && code[-1] >= '0' && code[-1] <= '9')
        code--;
    int digits = end - code < 10 ? (int)(end - code) : 0;
    // In WKT the system's own code comes last, and those of its parts are in more brackets.
    const char *own = strrchr(name, '[') ? strrchr(name, '[') : name;
    bool has_code =
        digits > 0 && code > name &&
        (own > name ? !strstr(end, "]]]") : strchr(":/#", code[-1]) && !strchr(name, ','));
    crs_name found;
    // CRS84 differs from EPSG:4326 in the order of its axes, which WKT and GeoJSON fix anyway.
    if (strstr(name, "CRS84"))
        found = (crs_name){"EPSG:4326"};
    else if (strstr(name, "CRS83"))
        found = (crs_name){"EPSG:4269"};
    else if (strstr(name, "CRS27"))
        found = (crs_name){"EPSG:4267"};
    else if (has_code && (strstr(own, "EPSG") || strstr(own, "epsg")))
        snprintf(found.text, sizeof found.text, "EPSG:%.*s", digits, code);
    else if (has_code && strstr(own, "ESRI"))
        snprintf(found.text, sizeof found.text, "ESRI:%.*s", digits, code);
    else
        snprintf(found.text, sizeof found.text, "%.*s",
                 (int)whole_characters(name, sizeof found.text - 1), name);
    return found;
}

// The runs of codes that hold every geographic system, alone or with heights, and no projected one.
// They are from version 10.076 of the IOGP's EPSG dataset, and the last two are Esri's.
static const uint32_t geographic_codes[][2] = {
    {3819, 3824},   {3888, 3889},   {3906, 3906},    {4001, 4025}, {4027, 4036},   {4040, 4047},
    {4052, 4055},   {4074, 4081},   {4120, 4216},    {4218, 4388}, {4463, 4466},   {4469, 4470},
    {4472, 4472},   {4475, 4483},   {4490, 4490},    {4555, 4558}, {4600, 4646},   {4657, 4765},
    {4801, 4811},   {4813, 4821},   {4823, 4824},    {4883, 5013}, {5132, 5132},   {5228, 5233},
    {5245, 5246},   {5251, 5252},   {5263, 5264},    {5323, 5324}, {5340, 5342},   {5353, 5354},
    {5359, 5360},   {5364, 5365},   {5370, 5381},    {5392, 5393}, {5451, 5451},   {5464, 5464},
    {5467, 5467},   {5488, 5489},   {5498, 5500},    {5524, 5527}, {5545, 5546},   {5560, 5561},
    {5592, 5593},   {5628, 5628},   {5681, 5681},    {5830, 5830}, {5885, 5886},   {5942, 5942},
    {6134, 6135},   {6144, 6144},   {6207, 6207},    {6310, 6311}, {6318, 6325},   {6349, 6349},
    {6364, 6365},   {6649, 6649},   {6667, 6668},    {6696, 6700}, {6705, 6706},   {6782, 6783},
    {6881, 6883},   {6892, 6892},   {6894, 6894},    {6917, 6917}, {6979, 6983},   {6986, 6990},
    {7034, 7042},   {7072, 7073},   {7084, 7088},    {7133, 7139}, {7372, 7373},   {7400, 7400},
    {7404, 7404},   {7406, 7406},   {7408, 7410},    {7414, 7414}, {7423, 7423},   {7657, 7686},
    {7797, 7798},   {7816, 7816},   {7843, 7844},    {7880, 7881}, {7885, 7886},   {7900, 7931},
    {8042, 8043},   {8085, 8086},   {8231, 8255},    {8349, 8351}, {8360, 8360},   {8399, 8431},
    {8449, 8449},   {8542, 8545},   {8684, 8685},    {8694, 8699}, {8817, 8818},   {8860, 8902},
    {8906, 8907},   {8916, 8949},   {8972, 9019},    {9053, 9140}, {9147, 9148},   {9152, 9153},
    {9183, 9184},   {9248, 9248},   {9251, 9251},    {9253, 9253}, {9267, 9267},   {9286, 9294},
    {9299, 9299},   {9308, 9309},   {9332, 9333},    {9364, 9364}, {9372, 9372},   {9379, 9384},
    {9403, 9403},   {9422, 9453},   {9462, 9470},    {9474, 9475}, {9500, 9657},   {9695, 9696},
    {9701, 9707},   {9723, 9739},   {9754, 9758},    {9763, 9763}, {9776, 9785},   {9866, 9866},
    {9871, 9871},   {9883, 9893},   {9907, 9907},    {9924, 9924}, {9939, 9939},   {9948, 9950},
    {9964, 9964},   {9969, 9969},   {9974, 9974},    {9989, 9990}, {20001, 20001}, {20033, 20041},
    {20043, 20043}, {37001, 37260}, {104000, 104999}};

static bool is_in_degrees(const char *crs) {
    if (strncmp(crs, "EPSG:", 5) != 0 && strncmp(crs, "ESRI:", 5) != 0)
        return strncmp(crs, "GEOG", 4) == 0 || strstr(crs, "+proj=longlat");
    unsigned long code = strtoul(crs + 5, NULL, 10);
    for (size_t i = 0; i < sizeof geographic_codes / sizeof *geographic_codes; i++)
        if (code >= geographic_codes[i][0] && code <= geographic_codes[i][1])
            return true;
    return false;
}

void refuse_in_degrees(rlink_context *context, const char *crs, const char *option) {
    if (crs && is_in_degrees(crs))
        fail(context, RLINK_INVALID_INPUT,
             "`%s` needs one unit of length along both axes, but %s is in degrees: project the "
             "shapes first, as 'ogr2ogr -t_srs' does",
             option, crs);
}

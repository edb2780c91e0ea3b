// Stands in for each parser whose library this build lacks.
#include "io/read/image.h"

__attribute__((unused)) static noreturn void
refuse_without(const reader *source, const char *library, const char *what, const char *instead) {
    refuse_as(
        source, RLINK_UNSUPPORTED, NULL,
        "this rlink was built without %s, so it cannot read %s: %s, or build it again with %s",
        library, what, instead, library);
}

#if !RLINK_HAS_PNG
rlink_scene *parse_png(reader *source, image_rule rule) {
    (void)rule;
    refuse_without(source, "libpng", "PNG", "convert the image to PGM");
}
#endif

#if !RLINK_HAS_JSON
rlink_scene *parse_json(reader *source) {
    refuse_without(source, "yajl", "JSON", "convert the file to WKT");
}
#endif

#if !RLINK_HAS_YAML
rlink_scene *parse_ros_map(reader *source) {
    refuse_without(source, "libyaml", "a ROS map", "read its image alone");
}
#endif

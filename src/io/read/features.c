#include "io/read/features.h"

// An array with the `count` items of `old`, and room for `wanted`. It may change `*room`.
static void *with_room(const reader *source, void *old, size_t count, size_t wanted, size_t *room,
                       size_t size) {
    if (wanted <= *room)
        return old;
    *room = 2 * wanted + 16;
    void *grown = kept_array(source->context, *room, size);
    if (old) {
        memcpy(grown, old, count * size);
        discard(source->context, old);
    }
    return grown;
}

#define MAKE_ROOM(source, array, count, more, room)                                                \
    ((array) = with_room(source, array, count, (count) + (more), &(room), sizeof *(array)))

void add_ring(const reader *source, shape_list *list, const rlink_point *first, size_t size,
              bool is_hole) {
    size_t room = list->room.rings;
    MAKE_ROOM(source, list->ring_sizes, list->count.rings, 1, room);
    MAKE_ROOM(source, list->is_hole, list->count.rings, 1, list->room.rings);
    rlink_point *place = list->vertices + list->count.vertices;
    if (place != first) {
        memmove(place, first, size * sizeof *first);
        count_steps(source->context, size);
    }
    list->count.vertices += size;
    list->ring_sizes[list->count.rings] = size;
    list->is_hole[list->count.rings++] = is_hole;
}

void add_line(const reader *source, shape_list *list, const rlink_point *points, size_t size) {
    MAKE_ROOM(source, list->lines, list->count.lines, size, list->room.lines);
    for (size_t i = size > 1; i < size; i++)
        list->lines[list->count.lines++] = (rlink_segment){points[i - (size > 1)], points[i]};
    count_steps(source->context, size);
}

void add_points(const reader *source, shape_list *list, const rlink_point *points, size_t count) {
    MAKE_ROOM(source, list->points, list->count.points, count, list->room.points);
    for (size_t i = 0; i < count; i++)
        list->points[list->count.points++] = (rlink_box){points[i], points[i]};
    count_steps(source->context, count);
}

void move_to_walls(const reader *source, feature_list *features, shape_counts first) {
    shape_list *from = &features->shapes, *to = &features->walls;
    MAKE_ROOM(source, to->vertices, to->count.vertices, from->count.vertices - first.vertices,
              to->room.vertices);
    for (size_t i = first.rings, vertex = first.vertices; i < from->count.rings;
         vertex += from->ring_sizes[i++])
        add_ring(source, to, from->vertices + vertex, from->ring_sizes[i], from->is_hole[i]);
    for (size_t i = first.lines; i < from->count.lines; i++)
        add_line(source, to, (rlink_point[]){from->lines[i].from, from->lines[i].to}, 2);
    for (size_t i = first.points; i < from->count.points; i++)
        add_points(source, to, &from->points[i].low, 1);
    from->count = first;
}

// A number may be written as 1 or as 1.0.
static bool are_same(field a, field b) {
    double x, y;
    return are_same_text(a, b) ||
           (field_size(a) <= EXACT_DIGITS && field_size(b) <= EXACT_DIGITS &&
            scan_decimal(a.begin, &x) == a.end && scan_decimal(b.begin, &y) == b.end && x == y);
}

marking judge_property(const rlink_read_options *options, field key, field value) {
    static const char *const kinds[] = {"wall",    "walls",  "obstacle", "obstacles", "barrier",
                                        "keepout", "column", "pillar",   "ifcwall",   NULL};
    static const char *const flags[] = {"wall", "is_wall", "obstacle", "is_obstacle", NULL};
    static const char *const truths[] = {"true", "yes", "1", NULL};
    for (const char *chosen = options->walls; *chosen; chosen += strlen(chosen) + 1) {
        const char *equals = strchr(chosen, '=');
        if (equals && are_same(key, (field){chosen, equals}) &&
            are_same(value, (field){equals + 1, equals + strlen(equals)}))
            return CHOSEN_AS_WALL;
    }
    bool is_called =
        is_among(value.begin, value.end, kinds) ||
        (is_among(value.begin, value.end, truths) && is_among(key.begin, key.end, flags));
    return is_called && !*options->walls ? CALLED_WALL : UNMARKED;
}

marking note_property(const reader *source, feature_list *features, field key, field value) {
    marking mark = judge_property(source->options, key, value);
    if (mark == CALLED_WALL && !*features->wall_property)
        snprintf(features->wall_property, sizeof features->wall_property, "%s=%s",
                 excerpt_of_field(key).text, excerpt_of_field(value).text);
    return mark;
}

void end_feature(const reader *source, feature_list *features, shape_counts first, marking mark,
                 const char *at) {
    if (mark == CHOSEN_AS_WALL)
        move_to_walls(source, features, first);
    shape_counts now = features->shapes.count;
    features->has_unmarked_rings |= mark == UNMARKED && now.rings > first.rings;
    if (now.lines > first.lines && !features->first_line)
        features->first_line = at;
    if (mark == CALLED_WALL && (now.rings > first.rings || now.points > first.points) &&
        !features->first_called_wall)
        features->first_called_wall = at;
}

void declare_crs(const reader *source, feature_list *features, field name, const char *at) {
    const char *earlier = features->crs;
    if (!earlier)
        features->crs = kept_text(source, name);
    else if (!are_same_text(name, whole_text(earlier)))
        refuse(source, at,
               "the coordinate system is %s here, but %s before: convert the shapes to one of them",
               excerpt_of_field(name).text, excerpt_of_line(earlier).text);
}

// The inputs of the calls in calls.c. Every region holds the two points and the segment.
#ifndef RLINK_TESTS_HOST_INPUTS_H
#define RLINK_TESTS_HOST_INPUTS_H

#include "host/trial.h"

static const rlink_point near = {0, 0}, far = {6, 4};
static const rlink_segment source = {{0, 0}, {1, 0}};

// A winding polygon, and then a box with two holes.
static const rlink_point points[] = {{0, 0}, {3, 0}, {3, 3}, {4, 3}, {4, 0}, {7, 0}, {7, 5},
                                     {6, 5}, {6, 1}, {5, 1}, {5, 4}, {2, 4}, {2, 1}, {1, 1},
                                     {1, 5}, {0, 5}, {0, 0}, {7, 0}, {7, 5}, {0, 5}, {1, 1},
                                     {3, 1}, {3, 4}, {1, 4}, {4, 1}, {5, 1}, {5, 3}, {4, 3}};
enum { CORNERS = 16 };
static const size_t simple_sizes[] = {CORNERS}, hole_sizes[] = {4, 4, 4};
static const bool is_hole[] = {false, true, true};
static const uint8_t cells[] = "\1\1\1\0\1\1\1"
                               "\1\0\1\0\1\0\1"
                               "\1\1\1\1\1\0\1"
                               "\0\0\1\0\0\1\1"
                               "\1\0\1\1\1\0\1";

static const rlink_shape shapes[] = {
    [SIMPLE] = {.vertex_count = CORNERS, points, 1, simple_sizes, is_hole},
    [HOLES] = {.vertex_count = 12, points + CORNERS, 3, hole_sizes, is_hole},
    [GRID] = {.cells = cells, 7, 5, {0, 0}, {1, 1}},
};

static const rlink_segment segments[] = {
    {{0, 0}, {4, 0}}, {{1, -1}, {1, 3}}, {{0, 2}, {5, 2}}, {{9, 0}, {9, 1}}};

static const rlink_box boxes[] = {{{0, 0}, {1, 1}}, {{2, 0}, {2, 0}}, {{6, 3}, {8, 4}}};

#define EIGHT(f, i)                                                                                \
    f(i), f((i) + 1), f((i) + 2), f((i) + 3), f((i) + 4), f((i) + 5), f((i) + 6), f((i) + 7)
#define ALL(f)                                                                                     \
    {                                                                                              \
        EIGHT(f, 0), EIGHT(f, 8), EIGHT(f, 16), EIGHT(f, 24), EIGHT(f, 32), EIGHT(f, 40),          \
            EIGHT(f, 48), EIGHT(f, 56), EIGHT(f, 64)                                               \
    }
#define NUMBER(i) ((i)*37 % 101 / 8.0)
#define FLAG(i) ((i) % 3 == 0)
#define SMALL(i) ((i) % 5)
#define LARGE(i) (5 + (i) % 7)
#define NEXT(i) ((i) + 5 < ITEMS ? (i) + 5 : RLINK_NONE)
#define AROUND(i) (((i) + 10) % ITEMS)
#define PARENT(i) ((i) > 1 ? (i)*2 / 3 : RLINK_NONE)
#define END(i) ((i) % 2 ? (i) / 2 + 1 : (i) / 4)
#define CHILD(i) ((i) + 1 < ITEMS / 2 ? (i) + 1 : RLINK_NONE)
#define BRACKET(i) ((i) % 6 < 3 ? '(' : ')')

static const double numbers[ITEMS] = ALL(NUMBER);
static const uint8_t flags[ITEMS] = ALL(FLAG);
static const uint32_t smalls[ITEMS] = ALL(SMALL), larges[ITEMS] = ALL(LARGE);
static const uint32_t next[ITEMS] = ALL(NEXT), around[ITEMS] = ALL(AROUND);
static const uint32_t parents[ITEMS] = ALL(PARENT), ends[ITEMS] = ALL(END),
                      children[ITEMS] = ALL(CHILD);
static const char brackets[ITEMS] = ALL(BRACKET);

#endif

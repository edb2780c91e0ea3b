// The sweep line of one strip of an overlay. An edge that it passes makes corners at its own ends,
// and wherever below it the winding number changes to or from one that the edge takes across the
// fill rule.
#ifndef RLINK_GEOM_BUILDING_SWEEP_LINE_H
#define RLINK_GEOM_BUILDING_SWEEP_LINE_H

#include "geom/building/strips.h"
#include "geom/building/winding_tree.h"
#include "prim/minmax.h"

// Winding numbers are kept less the one that the fill rule names, so all happens at 0.
typedef struct sweep_line {
    winding_tree tree;
    int32_t at_left; // The winding number just left of the strip.
    int32_t gain;    // 1 if the area that leaves 0 joins the region, and -1 if it leaves it.
    // The edge that is being added. `low` is -1 if it starts left of the strip.
    int32_t low, high, amount, at_low;
    // By column, twice the weight of the corner in this row, plus 1 once it is in `touched`.
    // The weight is how many of the quadrants NE and SW are inside, less those of NW and SE.
    int8_t *weights;
    uint32_t *touched;
    size_t touched_count, steps;
} sweep_line;

// 1 if the edge brings the area with this winding number into the region, and -1 if it takes it
// out.
static inline int32_t effect_on(const sweep_line *line, int32_t winding) {
    return line->gain * ((winding == 0) - (winding == -line->amount));
}

static inline void add_corner(sweep_line *line, uint32_t column, int32_t weight) {
    int8_t before = line->weights[column];
    line->touched[line->touched_count] = column;
    line->touched_count += (before == 0) & (weight != 0);
    line->weights[column] = (int8_t)((before | (weight != 0)) + 2 * weight);
}

// The children of a node that start left of the edge's high end.
static inline uint64_t children_in_reach(const sweep_line *line, unsigned level, uint32_t node) {
    int32_t last = ((line->high - 1) >> 6 * level) - (int32_t)node * 64;
    uint64_t children = line->tree.level[level][node].children;
    return last < 0 ? 0 : children & UINT64_MAX >> (last < 63 ? 63 - last : 0);
}

// These two walk the changes under a node, and return the winding number after the last.

static inline int32_t pass_columns(sweep_line *line, uint32_t node, int32_t winding) {
    for (uint64_t rest = children_in_reach(line, 0, node); rest; rest &= rest - 1, line->steps++) {
        uint32_t column = first_child(node, rest);
        bool is_under_edge = (int32_t)column > line->low;
        int32_t before = effect_on(line, winding), change = line->tree.change[column];
        winding += change;
        add_corner(line, column, is_under_edge * (effect_on(line, winding) - before));
        line->at_low += !is_under_edge * change;
    }
    return winding;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the tree.
static inline int32_t pass_nodes(sweep_line *line, unsigned level, uint32_t node, int32_t winding) {
    for (uint64_t rest = children_in_reach(line, level, node); rest; rest &= rest - 1) {
        uint32_t child = first_child(node, rest);
        int32_t first = (int32_t)(child << 6 * level), last = first + ((1 << 6 * level) - 1);
        const winding_node *below = &line->tree.level[level - 1][child];
        bool is_left = last <= line->low, is_under_edge = (first > line->low) & (last < line->high);
        bool has_no_effect = (winding + below->least > (line->amount < 0)) |
                             (winding + below->most < -(line->amount > 0));
        line->steps++;
        line->at_low += is_left * below->sum;
        if (is_left | (is_under_edge & has_no_effect))
            winding += below->sum;
        else if (level == 1)
            winding = pass_columns(line, child, winding);
        else
            winding = pass_nodes(line, level - 1, child, winding);
    }
    return winding;
}

static inline void add_edge(sweep_line *line, ranked_edge edge, uint32_t first_column,
                            uint32_t width) {
    line->low = edge.low < first_column ? -1 : (int32_t)(edge.low - first_column);
    line->high = (int32_t)lesser(edge.high - first_column, width);
    line->amount = edge.raises ? 1 : -1;
    line->at_low = line->at_left;
    int32_t at_high = line->tree.height == 1
                          ? pass_columns(line, 0, line->at_left)
                          : pass_nodes(line, line->tree.height - 1, 0, line->at_left);
    if (line->low < 0) {
        line->at_left += line->amount;
    } else {
        add_corner(line, (uint32_t)line->low, effect_on(line, line->at_low));
        line->steps += add_winding(&line->tree, (uint32_t)line->low, line->amount);
    }
    if (line->high < (int32_t)width) {
        add_corner(line, (uint32_t)line->high, -effect_on(line, at_high));
        line->steps += add_winding(&line->tree, (uint32_t)line->high, -line->amount);
    }
}

#endif

// Predecessors and successors in a set of integers whose changes are all known beforehand.
#ifndef RLINK_PRIM_SET_H
#define RLINK_PRIM_SET_H

#include "prim/runtime.h"

// Indexes the two words of a step.
enum { LOW = 0, HIGH = 1 };

// A step changes two members, the lesser first. Each word is a member, shifted, plus tags.
typedef struct set_step {
    uint32_t word[2];
} set_step;

enum {
    ENTERS = 1,    // The member joins the set, and otherwise leaves it.
    IS_WANTED = 2, // The step asks for its neighbor on this side.
    TAG_BITS = 3,
    // In an answer: the neighbor may have entered before the step's block.
    IS_INHERITED = 4,
};

static inline uint32_t member_of(uint32_t word) { return word >> TAG_BITS; }

static inline uint32_t with_member(uint32_t word, size_t member) {
    return (uint32_t)(member << TAG_BITS) + word % IS_INHERITED;
}

typedef struct set_history {
    block_plan blocks;
    // The first step that has a member between its two, or NO_OFFENDER.
    size_t first_straddle;
} set_history;

// The members are 1 to `count`, at most 2^28. Each enters in one step and leaves in a later one.
// Replaces the members of each step by the nearest others below and above its lesser one, where 0
// and `count` + 1 stand for none, and keeps the tags. A neighbor that is not wanted is arbitrary.
// Work O(n log n), and on `pram` span O(log^2 n).
set_history find_neighbors(rlink_context *context, set_step *steps, size_t count);

#endif

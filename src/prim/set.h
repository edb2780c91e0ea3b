// Predecessors and successors in a set of integers whose changes are all known beforehand.
#ifndef RLINK_PRIM_SET_H
#define RLINK_PRIM_SET_H

#include "prim/bit_tree.h"

// Indexes the two words of a step.
enum { LOW = 0, HIGH = 1 };

// A step changes two members, the lesser first. Each word is a member, shifted, plus tags.
typedef struct set_step {
    uint32_t word[2];
} set_step;

enum {
    ENTERS = 1,    // The member joins the set, and otherwise leaves it.
    IS_WANTED = 2, // The step asks for its neighbor on this side.
    TAG_BITS = 2,
};

static inline uint32_t member_of(uint32_t word) { return word >> TAG_BITS; }

static inline uint32_t with_member(uint32_t word, size_t member) {
    return (uint32_t)(member << TAG_BITS) + word % (1 << TAG_BITS);
}

typedef struct set_history {
    block_plan blocks; // Of steps.
    // In scratch, by block: a bit for each member at its start. NULL if the blocks are too many.
    const uint64_t *inherited;
    size_t words_per_block;
    // The first step that has a member between its two, or NO_OFFENDER.
    size_t first_straddle;
} set_history;

// False only if the member is not in the set when the block begins.
static inline bool may_be_inherited(const set_history *history, size_t block_index,
                                    uint32_t member) {
    return !history->inherited ||
           has_bit(history->inherited + block_index * history->words_per_block, member);
}

// The members are 1 to `count`, at most 2^28. Each enters in one step and leaves in a later one.
// Replaces the members of each step by the nearest others below and above its lesser one, where 0
// and `count` + 1 stand for none, and keeps the tags. A neighbor that is not wanted is arbitrary.
// Work O(n log n), and on `pram` span O(log^2 n).
set_history find_neighbors(rlink_context *context, set_step *steps, size_t count);

#endif

// Finding and settling the accesses of a step that meet at one word.
#ifndef RLINK_PRIM_STEP_SETTLE_H
#define RLINK_PRIM_STEP_SETTLE_H

#include "prim/runtime.h"

#include <rlink/prim/step.h>

// The accesses of a step, in order of word and then of processor.
typedef struct access_list {
    rlink_access *items;
    size_t count;
    // Each names the first item that, with the one before it, has one word and:
    size_t shared;    // two processors;
    size_t differing; // two processors and two values;
    size_t twice;     // one processor and two values. Or it is NO_OFFENDER.
} access_list;

// `accesses` are in order of processor, and may be reused. Fails if two words overlap in part.
access_list sort_accesses(rlink_context *context, rlink_access *accesses, size_t count);

// The most processors that have one word.
uint32_t most_sharers(rlink_context *context, const access_list *list);

// Fails, naming the pair that ends at `index`.
noreturn void reject_pair(rlink_context *context, const access_list *list, size_t index,
                          const char *demand, const char *deed);

// Returns the weakest rule that gives the same outcome as `rule`, and fails if they break it.
rlink_write_rule judge_writes(rlink_context *context, const access_list *writes,
                              rlink_write_rule rule);

// The first writer of each word wins, unless there is `combine`.
void make_writes(rlink_context *context, access_list *writes, rlink_combine_fn *combine,
                 void *user);

// The bytes of the words that an operator from rlink_combiner() takes, and 0 for any other.
size_t width_of_combiner(rlink_combine_fn *combine);

#endif

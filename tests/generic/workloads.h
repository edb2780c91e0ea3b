// One run of every primitive on arrays, on the caller's items and on graphs, with what its header
// promises. The tests of cost, of model and of races all go through this table.
#ifndef RLINK_TESTS_GENERIC_WORKLOADS_H
#define RLINK_TESTS_GENERIC_WORKLOADS_H

#include "generic/algebra.h"

#include <rlink/trace.h>

// Keys at random, all equal, or falling. Trees are then bushy, as flat as can be, or deep.
typedef enum input_shape { SCATTERED, CROWDED, FALLING, INPUT_SHAPE_COUNT } input_shape;

typedef struct inputs {
    size_t count;
    uint32_t *keys, *sortable, *permutation, *sorted, *next, *parents, *ends;
    uint32_t *siblings, *next_ends, *tour, *partners; // The ends are those from the second edge on.
    uint8_t *flags;
    char *text;
    double *reals;
    affine *maps, *sorted_maps;
    expression tree;
    void *results; // Room for `count` maps.
} inputs;

// `count` is even. The sorts and the contraction use up their inputs.
inputs new_inputs(size_t count, input_shape form);
void free_inputs(inputs made);

typedef struct workload {
    const char *name;
    rlink_status (*run)(rlink_context *context, const inputs *in);
    rlink_model model;
    int work_logs, span_logs; // The work is n, and the span 1, times so many factors of log n.
    bool calls_trees;         // Then the list and tree primitives answer for part of the cost.
} workload;

extern const workload workloads[];
extern const size_t workload_count;

#endif

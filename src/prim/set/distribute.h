#ifndef RLINK_PRIM_SET_DISTRIBUTE_H
#define RLINK_PRIM_SET_DISTRIBUTE_H

#include "prim/set.h"

// As find_neighbors(), for any number of processors.
set_history distribute_neighbors(rlink_context *context, set_step *steps, size_t count);

#endif

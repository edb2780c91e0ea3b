/// \file
/// The PRAM primitives that the geometry is built on, for use in their own right.
#ifndef RLINK_PRIM_H
#define RLINK_PRIM_H

#include <rlink/context.h>
#include <rlink/prim/arrays.h>
#include <rlink/prim/generic.h>
#include <rlink/prim/graphs.h>
#include <rlink/prim/step.h>
#include <rlink/prim/tours.h>
#include <rlink/prim/trees.h>
#include <rlink/trace.h>

#endif

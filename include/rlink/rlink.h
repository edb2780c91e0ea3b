/// \file
/// Rectilinear link distance. The primitives are in <rlink/prim.h>, file formats in <rlink/io.h>.
#ifndef RLINK_RLINK_H
#define RLINK_RLINK_H

#include <rlink/build.h>
#include <rlink/context.h>
#include <rlink/distance.h>
#include <rlink/extremes.h>
#include <rlink/partition.h>
#include <rlink/region.h>
#include <rlink/route.h>
#include <rlink/schedule.h>
#include <rlink/trace.h>
#include <rlink/trips.h>

#endif

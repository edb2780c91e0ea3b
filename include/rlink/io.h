/// \file
/// File formats and pictures. Link with librlink-io as well as librlink.
#ifndef RLINK_IO_H
#define RLINK_IO_H

#include <rlink/read.h>
#include <rlink/write.h>

#endif

// Reading what a command works on. Each returns false once it has reported a failure.
#ifndef RLINK_CLI_LOAD_H
#define RLINK_CLI_LOAD_H

#include "job.h"

// Reads every input that the command names, and builds the region. An open plane gets a frame
// that holds the ends.
bool load_region(job *work);

rlink_status set_up_reading(job *work, input_kind kind);

// Sets the columns for that kind of input. FILE must be read first.
bool pick_columns(const job *work, input_kind kind);

#endif

// Reading what a command works on. Each returns false once it has reported a failure.
#ifndef RLINK_CLI_LOAD_H
#define RLINK_CLI_LOAD_H

#include "job.h"

// An open plane gets a frame that holds the ends, and the pairs if those are loaded first.
bool load_region(job *work);

bool load_pairs(job *work);
bool load_weights(job *work);

#endif

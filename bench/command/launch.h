// Runs the rlink command that was built beside the benchmark, in a scratch folder of its own.
//
// A child's peak memory starts from its parent's, so these benchmarks stay small themselves.
#ifndef RLINK_BENCH_LAUNCH_H
#define RLINK_BENCH_LAUNCH_H

#include "bench.h"

enum { MOST_WORDS = 8 };

// Makes the folder the current one. It is removed when the program ends.
void enter_scratch_folder(bench *run);

// Times `rlink WORDS --json` with its answer sent to a file, beside the same on one thread.
// `words` ends with NULL. The value of `key` must be the sequential engine's. Returns the greatest
// peak of resident bytes.
double measure_command(bench *run, const char *key, const char *const *words);

// Also times `rlink info` on the file that is the second word, as a yardstick. Call it first.
void measure_beside_info(bench *run);

#endif

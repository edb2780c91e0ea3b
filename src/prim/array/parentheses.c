// Parenthesis matching: a ')' closes the '(' that last left the depth to which it returns.
// Work O(n), span O(log n).
#include "prim/array.h"

typedef struct matching {
    const char *text;
    uint32_t *depths;    // Before each byte, and after the last.
    uint32_t *no_deeper; // By depth: the nearest one before it that is no greater.
    uint32_t *partners;
    offender unmatched;
} matching;

static size_t mark_steps(void *env, block part) {
    const char *text = ((matching *)env)->text;
    uint32_t *depths = ((matching *)env)->depths;
    for (size_t i = part.begin; i < part.end; i++)
        depths[i + 1] = (uint32_t)((text[i] == '(') - (text[i] == ')'));
    return block_size(part);
}

static size_t pair_up(void *env, block part) {
    matching *job = env;
    for (size_t close = part.begin; close < part.end; close++) {
        uint32_t open = job->no_deeper[close + 1];
        if (job->text[close] == ')' && open != RLINK_NONE) {
            job->partners[close] = open;
            job->partners[open] = (uint32_t)close;
        }
    }
    return block_size(part);
}

static size_t find_unmatched(void *env, block part) {
    matching *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (job->partners[i] == RLINK_NONE && (job->text[i] == '(' || job->text[i] == ')'))
            note_offender(&job->unmatched, i);
    return block_size(part);
}

void match_parentheses(rlink_context *context, const char *text, size_t count, uint32_t *partners) {
    scratch_mark mark = scratch_begin(context);
    matching job = {text, SCRATCH(context, uint32_t, count + 1),
                    SCRATCH(context, uint32_t, count + 1), partners, NO_OFFENDER};
    job.depths[0] = UINT32_C(1) << 31; // So that no depth wraps around, even in bad text.
    parallel_for(context, count, mark_steps, &job);
    inclusive_sums(context, job.depths, count + 1);
    nearest_smaller(context, job.depths, count + 1, RLINK_LEFT, RLINK_LESS_OR_EQUAL, job.no_deeper);
    fill_words(context, partners, count, RLINK_NONE);
    parallel_for(context, count, pair_up, &job);
    parallel_for(context, count, find_unmatched, &job);
    size_t unmatched = job.unmatched;
    if (unmatched != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT, "the '%c' at position %zu %s", text[unmatched],
             unmatched, text[unmatched] == '(' ? "is never closed" : "closes nothing");
    scratch_end(context, mark);
}

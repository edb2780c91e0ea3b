// A stable sort by word puts the accesses that meet side by side, in order of processor. Each then
// need only be compared with the one before it.
#include "prim/step/settle.h"
#include "prim/generic/generic.h"
#include "prim/runtime/trace.h"

typedef struct comparing {
    const rlink_access *items;
    uint64_t *words;
    uint32_t *places;
    offender overlapping, shared, differing, twice;
} comparing;

static bool lies_before(rlink_access one, rlink_access other) {
    return (uintptr_t)one.word + one.size <= (uintptr_t)other.word;
}

static size_t list_words(void *env, block part) {
    comparing *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        job->words[i] = (uintptr_t)job->items[i].word;
        job->places[i] = (uint32_t)i;
    }
    return block_size(part);
}

static size_t compare_neighbors(void *env, block part) {
    comparing *job = env;
    for (size_t i = part.begin + (part.begin == 0); i < part.end; i++) {
        rlink_access before = job->items[i - 1], own = job->items[i];
        if (lies_before(before, own))
            continue;
        if (before.word != own.word || before.size != own.size) {
            note_offender(&job->overlapping, i);
            break;
        }
        if (before.processor != own.processor)
            note_offender(&job->shared, i);
        if (before.value != own.value)
            note_offender(before.processor != own.processor ? &job->differing : &job->twice, i);
    }
    return block_size(part);
}

static access_list compare_all(rlink_context *context, rlink_access *items, size_t count,
                               size_t *overlapping) {
    comparing job = {items, NULL, NULL, NO_OFFENDER, NO_OFFENDER, NO_OFFENDER, NO_OFFENDER};
    parallel_for(context, count, compare_neighbors, &job);
    *overlapping = job.overlapping;
    return (access_list){items, count, job.shared, job.differing, job.twice};
}

access_list sort_accesses(rlink_context *context, rlink_access *accesses, size_t count) {
    // Words that descend look as if they overlap. If none do, there is nothing to sort.
    size_t overlapping;
    access_list list = compare_all(context, accesses, count, &overlapping);
    if (overlapping == NO_OFFENDER)
        return list;
    comparing job = {
        .items = accesses, SCRATCH(context, uint64_t, count), SCRATCH(context, uint32_t, count)};
    parallel_for(context, count, list_words, &job);
    sort_by_key64(context, job.words, job.places, count);
    rlink_access *sorted = SCRATCH(context, rlink_access, count);
    gather_items(context, accesses, sizeof *sorted, job.places, count, sorted);
    list = compare_all(context, sorted, count, &overlapping);
    if (overlapping != NO_OFFENDER)
        reject_pair(context, &list, overlapping, "made of whole words", "overlap in part at");
    return list;
}

noreturn void reject_pair(rlink_context *context, const access_list *list, size_t index,
                          const char *demand, const char *deed) {
    const rlink_access *pair = &list->items[index - 1];
    fail(context, RLINK_INVALID_INPUT, "the step is not %s: processors %u and %u %s the word at %p",
         demand, pair[0].processor, pair[1].processor, deed, pair[1].word);
}

rlink_write_rule judge_writes(rlink_context *context, const access_list *writes,
                              rlink_write_rule rule) {
    if (rule != RLINK_WRITE_COMBINING && writes->twice != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT,
             "processor %u writes two values to the word at %p in one step",
             writes->items[writes->twice].processor, writes->items[writes->twice].word);
    if (writes->shared == NO_OFFENDER)
        return RLINK_WRITE_EXCLUSIVE;
    if (rule == RLINK_WRITE_EXCLUSIVE)
        reject_pair(context, writes, writes->shared, "exclusive", "both write");
    if (rule == RLINK_WRITE_COMMON && writes->differing != NO_OFFENDER)
        reject_pair(context, writes, writes->differing, "common", "write different values to");
    return rule == RLINK_WRITE_COMBINING || writes->differing != NO_OFFENDER ? rule
                                                                             : RLINK_WRITE_COMMON;
}

// Counting

typedef struct counting {
    const rlink_access *items;
    uint8_t *starts;
    uint32_t *sharers;
} counting;

static size_t flag_sharers(void *env, block part) {
    const counting *job = env;
    for (size_t i = part.begin; i < part.end; i++) {
        job->starts[i] = i == 0 || job->items[i].word != job->items[i - 1].word;
        job->sharers[i] = job->starts[i] || job->items[i].processor != job->items[i - 1].processor;
    }
    return block_size(part);
}

uint32_t most_sharers(rlink_context *context, const access_list *list) {
    size_t count = list->count;
    if (list->shared == NO_OFFENDER)
        return count > 0;
    counting job = {list->items, SCRATCH(context, uint8_t, count),
                    SCRATCH(context, uint32_t, count)};
    parallel_for(context, count, flag_sharers, &job);
    scan_items(context, RLINK_UINT32, job.sharers, job.starts, count, RLINK_SUM, RLINK_INCLUSIVE,
               job.sharers);
    return max_of(context, job.sharers, count);
}

// Writing

typedef struct writing {
    const rlink_access *items;
    size_t count;
    rlink_combine_fn *combine;
    void *user;
} writing;

// An operator on sorted accesses, which starts afresh at each new word. The identity has no word.
static void combine_by_word(void *user, void *total, const void *items, size_t count,
                            void *results) {
    const writing *job = user;
    rlink_access *sum = total;
    for (size_t i = 0; i < count; i++) {
        rlink_access item = ((const rlink_access *)items)[i];
        if (item.word && item.word == sum->word)
            job->combine(job->user, &sum->value, &item.value, 1, NULL);
        else if (item.word)
            *sum = item;
        if (results)
            ((rlink_access *)results)[i] = *sum;
    }
}

static size_t write_winners(void *env, block part) {
    const writing job = *(writing *)env;
    for (size_t i = part.begin; i < part.end; i++) {
        const rlink_access *own = &job.items[i];
        size_t rival = job.combine ? i + 1 : i - 1;
        if (rival < job.count && job.items[rival].word == own->word)
            continue;
        // The tracer sees the call, which matters to a loop around this step.
        if (IS_TRACED)
            memcpy(own->word, &own->value, own->size);
        else
            copy_item(own->word, &own->value, own->size);
    }
    return block_size(part);
}

typedef struct width_check {
    const rlink_access *items;
    size_t width;
    offender misfit;
} width_check;

static size_t check_widths(void *env, block part) {
    width_check *job = env;
    for (size_t i = part.begin; i < part.end; i++)
        if (job->items[i].size != job->width)
            note_offender(&job->misfit, i);
    return block_size(part);
}

static void require_width(rlink_context *context, const access_list *writes, size_t width) {
    width_check job = {writes->items, width, NO_OFFENDER};
    parallel_for(context, width > 0 ? writes->count : 0, check_widths, &job);
    if (job.misfit != NO_OFFENDER)
        fail(context, RLINK_INVALID_INPUT,
             "processor %u writes a word of %u bytes, but the combiner is for words of %zu",
             writes->items[job.misfit].processor, writes->items[job.misfit].size, width);
}

void make_writes(rlink_context *context, access_list *writes, rlink_combine_fn *combine,
                 void *user) {
    writing job = {writes->items, writes->count, combine, user};
    require_width(context, writes, width_of_combiner(combine));
    if (combine)
        scan_with(
            context,
            &(rlink_operator){sizeof(rlink_access), &(rlink_access){0}, combine_by_word, &job},
            writes->items, NULL, writes->count, RLINK_INCLUSIVE, writes->items);
    parallel_for(context, writes->count, write_winners, &job);
}

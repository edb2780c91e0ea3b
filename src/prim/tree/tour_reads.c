// Reading each node's parent or root without a concurrent read. It is a fold over the node's
// ancestors that keeps the last item, or the first. Work O(n), span O(log n), EREW.
#include "prim/tree/parts.h"

// An item is followed by a word that says whether it is there at all.
enum { MARK_SIZE = sizeof(uint32_t) };

typedef struct reading {
    const char *items;
    size_t size;
    char *results;
    bool keeps_last;
    char *marked;
} reading;

static bool is_present(const reading *job, const char *marked) {
    uint32_t mark;
    memcpy(&mark, marked + job->size, MARK_SIZE);
    return mark;
}

// `user` is a number: twice the size of an item, plus 1 to keep the last.
static void keep_one(void *user, void *total, const void *items, size_t count, void *results) {
    const reading job = {.size = (uintptr_t)user / 2, .keeps_last = (uintptr_t)user % 2};
    size_t size = job.size + MARK_SIZE;
    for (size_t i = 0; i < count; i++) {
        const char *item = (const char *)items + i * size;
        if (job.keeps_last ? is_present(&job, item) : !is_present(&job, total))
            copy_item(total, item, size);
        if (results)
            copy_item((char *)results + i * size, total, size);
    }
}

static size_t mark_items(void *env, block part) {
    const reading job = *(reading *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        char *marked = job.marked + node * (job.size + MARK_SIZE);
        copy_item(marked, job.items + node * job.size, job.size);
        memcpy(marked + job.size, &(uint32_t){1}, MARK_SIZE);
    }
    return block_size(part);
}

static size_t deliver_items(void *env, block part) {
    const reading job = *(reading *)env;
    for (size_t node = part.begin; node < part.end; node++) {
        const char *marked = job.marked + node * (job.size + MARK_SIZE);
        if (is_present(&job, marked))
            copy_item(job.results + node * job.size, marked, job.size);
    }
    return block_size(part);
}

static void read_above(rlink_context *context, euler_tour tour, reading job) {
    scratch_mark mark = scratch_begin(context);
    size_t size = job.size + MARK_SIZE;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a number spares the iterations a shared read.
    const rlink_operator op = {size, NULL, keep_one, (void *)(2 * job.size + job.keeps_last)};
    job.marked = scratch_array(context, tour.count, size);
    parallel_for(context, tour.count, mark_items, &job);
    if (job.keeps_last)
        fold_ancestors_with(context, tour, &op, job.marked, job.marked);
    else
        fold_tour_paths_with(context, tour, &op, job.marked, job.marked);
    parallel_for(context, tour.count, deliver_items, &job);
    scratch_end(context, mark);
}

void read_parents(rlink_context *context, euler_tour tour, const void *items, size_t size,
                  void *results) {
    read_above(context, tour, (reading){items, size, results, .keeps_last = true});
}

void read_roots(rlink_context *context, euler_tour tour, const void *items, size_t size,
                void *results) {
    read_above(context, tour, (reading){items, size, results, .keeps_last = false});
}

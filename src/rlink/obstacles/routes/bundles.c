// The functions here recurse as deep as a treap, which is O(log n).
#include "rlink/obstacles/routes/bundles.h"

// NOLINTBEGIN(misc-no-recursion)

// A fixed shuffle of the indices, so that results do not vary from run to run.
static uint32_t priority_of(uint32_t index) {
    index = (index ^ index >> 16) * 0x7feb352du;
    index = (index ^ index >> 15) * 0x846ca68bu;
    return index ^ index >> 16;
}

static uint32_t cheaper(const ray_pool *pool, uint32_t a, uint32_t b, bool turns_down) {
    if (a == RLINK_NONE || b == RLINK_NONE)
        return a == RLINK_NONE ? b : a;
    return pool->rays[b].price[turns_down] < pool->rays[a].price[turns_down] ? b : a;
}

static uint32_t cheapest_in(const ray_pool *pool, uint32_t bundle, bool turns_down) {
    return bundle == RLINK_NONE ? RLINK_NONE : pool->rays[bundle].cheapest[turns_down];
}

// Brings a root up to date with its children, and returns it.
static uint32_t refresh(ray_pool *pool, uint32_t root) {
    bundled_ray *own = &pool->rays[root];
    for (int down = 0; down < 2; down++) {
        uint32_t best = cheaper(pool, root, cheapest_in(pool, own->child[0], down), down);
        own->cheapest[down] = cheaper(pool, best, cheapest_in(pool, own->child[1], down), down);
    }
    pool->steps++;
    return root;
}

uint32_t new_bundle(ray_pool *pool, const tariff *prices, const ray *own, double level) {
    ASSERT(pool->count < pool->room);
    uint32_t index = pool->count++;
    int64_t behind = is_descending(own->heading) ? own->along : -own->along;
    pool->rays[index] = (bundled_ray){*own,
                                      level,
                                      {own->cost + cost_of_length(prices, behind - own->level),
                                       own->cost + cost_of_length(prices, behind + own->level)},
                                      {RLINK_NONE, RLINK_NONE},
                                      {index, index}};
    return index;
}

// The index settles ties, so that rays on one line do not unbalance the tree.
static bool is_above(const ray_pool *pool, uint32_t a, uint32_t b) {
    const bundled_ray *first = &pool->rays[a], *second = &pool->rays[b];
    if (first->own.gap != second->own.gap)
        return first->own.gap > second->own.gap;
    return first->level != second->level ? first->level > second->level : a > b;
}

// Splits at the ray `pivot`, or if that is RLINK_NONE above `gap`.
static void split(ray_pool *pool, uint32_t root, uint32_t pivot, uint32_t gap, uint32_t halves[2]) {
    if (root == RLINK_NONE) {
        halves[0] = halves[1] = RLINK_NONE;
        return;
    }
    bundled_ray *own = &pool->rays[root];
    bool is_high = pivot == RLINK_NONE ? own->own.gap > gap : is_above(pool, root, pivot);
    split(pool, own->child[!is_high], pivot, gap, halves);
    own->child[!is_high] = halves[is_high];
    halves[is_high] = halves[!is_high] == RLINK_NONE ? root : refresh(pool, root);
}

void split_bundle(ray_pool *pool, uint32_t bundle, uint32_t gap, uint32_t halves[2]) {
    split(pool, bundle, RLINK_NONE, gap, halves);
}

uint32_t unite_bundles(ray_pool *pool, uint32_t a, uint32_t b) {
    if (a == RLINK_NONE || b == RLINK_NONE)
        return a == RLINK_NONE ? b : a;
    uint32_t root = priority_of(a) > priority_of(b) ? a : b, halves[2];
    split(pool, root == a ? b : a, root, 0, halves);
    uint32_t *child = pool->rays[root].child;
    for (int side = 0; side < 2; side++)
        child[side] = unite_bundles(pool, child[side], halves[side]);
    return refresh(pool, root);
}

// Whether a ray is outside the range, at its low (`side` 0) or high end.
static bool is_beyond(const bundled_ray *at, const ray_range *range, int side) {
    return side ? at->own.gap >= range->below.gap || at->level >= range->below.level
                : at->own.gap <= range->above.gap || at->level <= range->above.level;
}

const ray *cheapest_ray(ray_pool *pool, uint32_t bundle, ray_range range, bool turns_down) {
    const bundled_ray *rays = pool->rays;
    uint32_t top = bundle;
    for (; top != RLINK_NONE; pool->steps++) {
        bool is_low = is_beyond(&rays[top], &range, 0);
        if (!is_low && !is_beyond(&rays[top], &range, 1))
            break;
        top = rays[top].child[is_low];
    }
    if (top == RLINK_NONE)
        return NULL;
    uint32_t best = top;
    for (int side = 0; side < 2; side++)
        for (uint32_t at = rays[top].child[side]; at != RLINK_NONE; pool->steps++) {
            if (is_beyond(&rays[at], &range, side)) {
                at = rays[at].child[!side];
                continue;
            }
            uint32_t inside = cheapest_in(pool, rays[at].child[!side], turns_down);
            best = cheaper(pool, best, cheaper(pool, at, inside, turns_down), turns_down);
            at = rays[at].child[side];
        }
    return &rays[best].own;
}

// NOLINTEND(misc-no-recursion)

// The primitives on a river network: root it at the mouth, add up the flow through each junction,
// and find where two branches meet.
#include <rlink/prim.h>
#include <stdio.h>

enum { JUNCTIONS = 7, MOUTH = 0 };

int main(void) {
    const uint32_t reaches[2 * (JUNCTIONS - 1)] = {1, 0, 1, 2, 3, 1, 2, 4, 5, 2, 3, 6};
    const double inflow[JUNCTIONS] = {0, 0.5, 0, 1, 2, 1.5, 4};
    uint32_t downstream[JUNCTIONS], depths[JUNCTIONS], confluence;
    double flow[JUNCTIONS];

    rlink_context *context;
    rlink_common_ancestors *ancestors = NULL;
    if (rlink_context_create(&context))
        return 1;
    bool failed =
        rlink_root_forest(context, reaches, JUNCTIONS - 1, JUNCTIONS, MOUTH, downstream) ||
        rlink_find_roots(context, downstream, JUNCTIONS, NULL, depths) ||
        rlink_fold_subtrees(context, downstream, RLINK_DOUBLE, inflow, JUNCTIONS, RLINK_SUM,
                            flow) ||
        rlink_common_ancestors_create(context, downstream, JUNCTIONS, &ancestors) ||
        rlink_common_ancestor(context, ancestors, 4, 6, &confluence);
    if (failed)
        fprintf(stderr, "%s\n", rlink_error_message(context));
    else
        printf("4 and 6 meet at %u, at depth %u, where the flow is %g\n", confluence,
               depths[confluence], flow[confluence]);
    rlink_common_ancestors_free(ancestors);
    rlink_context_free(context);
    return failed;
}

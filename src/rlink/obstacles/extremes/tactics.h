// Diameter and center among obstacles, with the choices that are otherwise made by cost laid open,
// so that tests can run every method on small inputs. No choice changes a diameter or a center.
#ifndef RLINK_OBSTACLES_EXTREMES_TACTICS_H
#define RLINK_OBSTACLES_EXTREMES_TACTICS_H

#include "rlink/obstacles/obstacles.h"

// How to settle the last link, which the eccentricities of single slabs leave open.
typedef enum tie_method {
    TIES_BY_COST,
    TIES_BY_SEARCHES, // Arseneva et al., Corollary 1.
    TIES_BY_PRODUCTS, // Theorem 4.
    TIES_BY_COVERS    // Theorem 3. For a center it means TIES_BY_PRODUCTS.
} tie_method;

typedef enum bulk_method { BULK_BY_COST, BULK_ONE_BY_ONE, BULK_MULTI_SOURCE } bulk_method;

typedef struct tactics {
    bool skips_pruning;
    bulk_method bulk;
    tie_method ties;
} tactics;

rlink_diameter obstacle_diameter_by(rlink_context *context, const rlink_region *region,
                                    uint32_t part, tactics choices, link_bounds *so_far);
rlink_center obstacle_center_by(rlink_context *context, const rlink_region *region, uint32_t part,
                                tactics choices, link_bounds *so_far);

#endif

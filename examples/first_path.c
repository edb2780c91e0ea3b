// The path with the fewest links from one arm of a U to the other.
#include <rlink/rlink.h>
#include <stdio.h>

int main(void) {
    const rlink_point u[] = {{0, 0}, {6, 0}, {6, 4}, {4, 4}, {4, 2}, {2, 2}, {2, 4}, {0, 4}};
    rlink_context *context;
    rlink_region *region = NULL;
    rlink_path *path = NULL;
    if (rlink_context_create(&context))
        return 1;
    bool failed = rlink_prepare_polygon(context, u, 8, &region) ||
                  rlink_find_path(context, region, (rlink_point){1, 4}, (rlink_point){5, 4}, &path);
    if (failed)
        fprintf(stderr, "%s\n", rlink_error_message(context));
    else
        printf("%u links, length %g\n", path->links, path->length); // 3 links, length 8
    rlink_path_free(path);
    rlink_region_free(region);
    rlink_context_free(context);
    return failed;
}

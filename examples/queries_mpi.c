// Shares out a batch of queries among MPI ranks, each of which answers its own on OpenMP threads.
// Rank 0 reads the pairs. Every rank reads the region and builds the whole index.
//
// usage: mpirun -n RANKS queries_mpi REGION PAIRS
#include <mpi.h>
#include <rlink/io.h>
#include <rlink/rlink.h>
#include <stdlib.h>

static void check(const rlink_context *context, rlink_status status) {
    if (status == RLINK_OK)
        return;
    fprintf(stderr, "%s\n", context ? rlink_error_message(context) : rlink_status_text(status));
    MPI_Abort(MPI_COMM_WORLD, 1);
    exit(1);
}

static void *allocate(int count, size_t size) {
    void *memory = calloc((size_t)count + 1, size);
    check(NULL, memory ? RLINK_OK : RLINK_OUT_OF_MEMORY);
    return memory;
}

// `all` and `all_links` are used on rank 0 alone.
static void answer(rlink_context *context, const rlink_index *index, rlink_pairs all,
                   uint32_t *all_links) {
    int rank, ranks, total = (int)all.count;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    MPI_Bcast(&total, 1, MPI_INT, 0, MPI_COMM_WORLD);
    int *counts = allocate(ranks, sizeof(int)), *firsts = allocate(ranks, sizeof(int));
    for (int i = 0; i < ranks; i++) {
        counts[i] = total / ranks + (i < total % ranks);
        firsts[i + 1] = firsts[i] + counts[i];
    }

    int count = counts[rank];
    rlink_point *from = allocate(count, sizeof *from), *to = allocate(count, sizeof *to);
    uint32_t *links = allocate(count, sizeof *links);
    MPI_Datatype point;
    MPI_Type_contiguous(2, MPI_DOUBLE, &point);
    MPI_Type_commit(&point);
    MPI_Scatterv(all.from, counts, firsts, point, from, count, point, 0, MPI_COMM_WORLD);
    MPI_Scatterv(all.to, counts, firsts, point, to, count, point, 0, MPI_COMM_WORLD);
    check(context, rlink_index_links(context, index, from, to, (size_t)count, links));
    MPI_Gatherv(links, count, MPI_UINT32_T, all_links, counts, firsts, MPI_UINT32_T, 0,
                MPI_COMM_WORLD);

    MPI_Type_free(&point);
    free(links);
    free(to);
    free(from);
    free(firsts);
    free(counts);
}

int main(int argc, char **argv) {
    int rank, thread_support;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &thread_support);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    if (argc != 3) {
        if (rank == 0)
            fprintf(stderr, "usage: mpirun -n RANKS %s REGION PAIRS\n", argv[0]);
        MPI_Finalize();
        return 2;
    }

    // By default a context uses the cores that the launcher has bound its rank to.
    rlink_context *context;
    rlink_shape *shape;
    rlink_region *region;
    rlink_index *index;
    rlink_pairs *pairs = NULL;
    check(NULL, rlink_context_create(&context));
    check(context, rlink_read_shape(context, rlink_from_path(argv[1]), NULL, &shape));
    check(context, rlink_prepare_shape(context, shape, &region));
    rlink_shape_free(shape);
    check(context, rlink_index_create(context, region, &index));
    if (rank == 0)
        check(context, rlink_read_pairs(context, rlink_from_path(argv[2]), NULL, &pairs));

    rlink_pairs all = pairs ? *pairs : (rlink_pairs){0};
    check(NULL, all.count <= INT32_MAX ? RLINK_OK : RLINK_TOO_LARGE);
    uint32_t *links = allocate((int)all.count, sizeof *links);
    answer(context, index, all, links);
    if (rank == 0) {
        rlink_writer *writer;
        check(context, rlink_stream_writer_create(context, stdout, "output", "csv", &writer));
        check(context,
              rlink_write_pairs(context, writer, region, all.from, all.to, all.count, links));
        rlink_writer_free(writer);
    }

    free(links);
    rlink_pairs_free(pairs);
    rlink_index_free(index);
    rlink_region_free(region);
    rlink_context_free(context);
    MPI_Finalize();
    return 0;
}

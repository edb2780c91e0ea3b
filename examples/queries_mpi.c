// Shares out a batch of queries, or the rows of a matrix, among MPI ranks, each of which answers
// its own on OpenMP threads. Rank 0 reads the points. Every rank reads the region and has its own
// index.
//
// usage: mpirun -n RANKS queries_mpi REGION PAIRS
//        mpirun -n RANKS queries_mpi REGION STARTS ENDS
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

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    check(NULL, memory ? RLINK_OK : RLINK_OUT_OF_MEMORY);
    return memory;
}

// What every rank knows.
typedef struct job {
    int rank, ranks;
    MPI_Datatype point;
    rlink_context *context;
    rlink_region *region;
    rlink_index *index;
    rlink_writer *writer;
} job;

// By rank: how many items it takes, and the first of them.
typedef struct shares {
    int *counts, *firsts;
} shares;

// Tells every rank a count that only rank 0 has.
static int broadcast_count(size_t count) {
    check(NULL, count <= INT32_MAX ? RLINK_OK : RLINK_TOO_LARGE);
    int shared = (int)count;
    MPI_Bcast(&shared, 1, MPI_INT, 0, MPI_COMM_WORLD);
    return shared;
}

static shares share_out(const job *own, int total) {
    size_t ranks = (size_t)own->ranks;
    shares made = {allocate(ranks, sizeof(int)), allocate(ranks, sizeof(int))};
    for (int i = 0; i < own->ranks; i++) {
        made.counts[i] = total / own->ranks + (i < total % own->ranks);
        made.firsts[i + 1] = made.firsts[i] + made.counts[i];
    }
    return made;
}

static rlink_point *scatter(const job *own, shares parts, const rlink_point *all) {
    int count = parts.counts[own->rank];
    rlink_point *mine = allocate((size_t)count, sizeof *mine);
    MPI_Scatterv(all, parts.counts, parts.firsts, own->point, mine, count, own->point, 0,
                 MPI_COMM_WORLD);
    return mine;
}

// Collects `width` link counts for each item, on rank 0.
static uint32_t *gather(const job *own, shares parts, const uint32_t *mine, int width) {
    size_t total = own->rank == 0 ? (size_t)parts.firsts[own->ranks] * (size_t)width : 0;
    uint32_t *all = allocate(total, sizeof *all);
    MPI_Datatype row;
    MPI_Type_contiguous(width, MPI_UINT32_T, &row);
    MPI_Type_commit(&row);
    MPI_Gatherv(mine, parts.counts[own->rank], row, all, parts.counts, parts.firsts, row, 0,
                MPI_COMM_WORLD);
    MPI_Type_free(&row);
    return all;
}

static void answer_pairs(const job *own, const char *path) {
    rlink_context *context = own->context;
    rlink_pairs *pairs = NULL;
    if (own->rank == 0)
        check(context, rlink_read_pairs(context, rlink_from_path(path), NULL, &pairs));
    rlink_pairs all = pairs ? *pairs : (rlink_pairs){0};
    shares parts = share_out(own, broadcast_count(all.count));
    size_t count = (size_t)parts.counts[own->rank];
    rlink_point *from = scatter(own, parts, all.from), *to = scatter(own, parts, all.to);
    uint32_t *mine = allocate(count, sizeof *mine);
    check(context, rlink_index_links(context, own->index, from, to, count, mine));
    uint32_t *links = gather(own, parts, mine, 1);
    if (own->rank == 0)
        check(context, rlink_write_pairs(context, own->writer, own->region, all.from, all.to,
                                         all.count, links));
    free(links);
    free(mine);
    free(to);
    free(from);
    free(parts.firsts);
    free(parts.counts);
    rlink_pairs_free(pairs);
}

// Each rank gets some of the starts, and all the ends.
static void answer_matrix(const job *own, char *const paths[2]) {
    rlink_context *context = own->context;
    rlink_points *read[2] = {NULL, NULL}, all[2] = {{0}, {0}};
    for (int i = 0; i < 2 && own->rank == 0; i++) {
        check(context, rlink_read_points(context, rlink_from_path(paths[i]), NULL, &read[i]));
        all[i] = *read[i];
    }
    shares parts = share_out(own, broadcast_count(all[0].count));
    int columns = broadcast_count(all[1].count);
    rlink_point *starts = scatter(own, parts, all[0].points);
    rlink_point *ends = allocate((size_t)columns, sizeof *ends);
    for (size_t i = 0; i < all[1].count; i++)
        ends[i] = all[1].points[i];
    MPI_Bcast(ends, columns, own->point, 0, MPI_COMM_WORLD);

    rlink_matrix *mine;
    check(context,
          rlink_index_link_matrix(context, own->index, starts, (size_t)parts.counts[own->rank],
                                  ends, (size_t)columns, &mine));
    uint32_t *links = gather(own, parts, mine->links, columns);
    rlink_matrix whole = {all[0].count, all[1].count, .links = links};
    if (own->rank == 0)
        check(context,
              rlink_write_matrix(context, own->writer, own->region, all[0].points, ends, &whole));
    free(links);
    rlink_matrix_free(mine);
    free(ends);
    free(starts);
    free(parts.firsts);
    free(parts.counts);
    rlink_points_free(read[1]);
    rlink_points_free(read[0]);
}

int main(int argc, char **argv) {
    job own;
    int thread_support;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &thread_support);
    MPI_Comm_rank(MPI_COMM_WORLD, &own.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &own.ranks);
    if (argc != 3 && argc != 4) {
        if (own.rank == 0)
            fprintf(stderr, "usage: mpirun -n RANKS %s REGION (PAIRS | STARTS ENDS)\n", argv[0]);
        MPI_Finalize();
        return 2;
    }
    MPI_Type_contiguous(2, MPI_DOUBLE, &own.point);
    MPI_Type_commit(&own.point);

    // By default a context uses the cores that the launcher has bound its rank to.
    check(NULL, rlink_context_create(&own.context));
    rlink_context *context = own.context;
    rlink_shape *shape;
    check(context, rlink_read_shape(context, rlink_from_path(argv[1]), NULL, &shape));
    check(context, rlink_prepare_shape(context, shape, &own.region));
    rlink_shape_free(shape);
    check(context, rlink_index_create(context, own.region, &own.index));
    check(context, rlink_stream_writer_create(context, stdout, "output", "csv", &own.writer));
    if (argc == 3)
        answer_pairs(&own, argv[2]);
    else
        answer_matrix(&own, argv + 2);

    rlink_writer_free(own.writer);
    rlink_index_free(own.index);
    rlink_region_free(own.region);
    rlink_context_free(context);
    MPI_Type_free(&own.point);
    MPI_Finalize();
    return 0;
}

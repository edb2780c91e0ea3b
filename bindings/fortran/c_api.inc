! Made from the C headers by generate.py. Do not edit.

integer(c_int), parameter :: RLINK_OK = 0
integer(c_int), parameter :: RLINK_INVALID_ARGUMENT = 1
integer(c_int), parameter :: RLINK_INVALID_INPUT = 2
integer(c_int), parameter :: RLINK_OUTSIDE = 3
integer(c_int), parameter :: RLINK_UNSUPPORTED = 4
integer(c_int), parameter :: RLINK_TOO_LARGE = 5
integer(c_int), parameter :: RLINK_OUT_OF_MEMORY = 6
integer(c_int), parameter :: RLINK_CANCELLED = 7
integer(c_int), parameter :: RLINK_IO_ERROR = 8
integer(c_int), parameter :: RLINK_ENGINE_AUTO = 0
integer(c_int), parameter :: RLINK_ENGINE_PRAM = 1
integer(c_int), parameter :: RLINK_ENGINE_SEQUENTIAL = 2
integer(c_int), parameter :: RLINK_EXECUTOR_POOL = 0
integer(c_int), parameter :: RLINK_EXECUTOR_OPENMP = 1
integer(c_int), parameter :: RLINK_EXECUTOR_CUSTOM = 2
integer(c_int), parameter :: RLINK_FREE_SPACE = 0
integer(c_int), parameter :: RLINK_OBSTACLE = 1
integer(c_int), parameter :: RLINK_INT32 = 0
integer(c_int), parameter :: RLINK_UINT32 = 1
integer(c_int), parameter :: RLINK_INT64 = 2
integer(c_int), parameter :: RLINK_UINT64 = 3
integer(c_int), parameter :: RLINK_DOUBLE = 4
integer(c_int), parameter :: RLINK_FLOAT = 5
integer(c_int), parameter :: RLINK_SUM = 0
integer(c_int), parameter :: RLINK_MIN = 1
integer(c_int), parameter :: RLINK_MAX = 2
integer(c_int), parameter :: RLINK_INCLUSIVE = 0
integer(c_int), parameter :: RLINK_EXCLUSIVE = 1
integer(c_int), parameter :: RLINK_LEFT = 0
integer(c_int), parameter :: RLINK_RIGHT = 1
integer(c_int), parameter :: RLINK_LESS = 0
integer(c_int), parameter :: RLINK_LESS_OR_EQUAL = 1
integer(c_int), parameter :: RLINK_REFUSE_CONFLICTS = 0
integer(c_int), parameter :: RLINK_FIRST_WINS = 1
integer(c_int), parameter :: RLINK_LAST_WINS = 2
integer(c_int), parameter :: RLINK_EREW = 0
integer(c_int), parameter :: RLINK_CREW = 1
integer(c_int), parameter :: RLINK_CRCW = 2
integer(c_int), parameter :: RLINK_WRITE_EXCLUSIVE = 0
integer(c_int), parameter :: RLINK_WRITE_COMMON = 1
integer(c_int), parameter :: RLINK_WRITE_ARBITRARY = 2
integer(c_int), parameter :: RLINK_WRITE_PRIORITY = 3
integer(c_int), parameter :: RLINK_WRITE_COMBINING = 4
integer(c_int), parameter :: RLINK_WRITE_RACE = 5
integer(c_int), parameter :: RLINK_HEADING_ANY = 0
integer(c_int), parameter :: RLINK_HEADING_PLUS_X = 1
integer(c_int), parameter :: RLINK_HEADING_PLUS_Y = 2
integer(c_int), parameter :: RLINK_HEADING_MINUS_X = 3
integer(c_int), parameter :: RLINK_HEADING_MINUS_Y = 4
integer(c_int), parameter :: RLINK_FOR_LINKS = 1
integer(c_int), parameter :: RLINK_FOR_ROUTES = 2
integer(c_int), parameter :: RLINK_FOR_LINKS_AND_ROUTES = 3

type, bind(c) :: c_rlink_block
    integer(c_size_t) :: begin
    integer(c_size_t) :: end
    integer(c_size_t) :: index
    integer(c_size_t) :: steps
    integer(c_int) :: worker
    type(c_ptr) :: context
end type

type, bind(c) :: c_rlink_cost
    integer(c_int64_t) :: work
    integer(c_int64_t) :: span
    integer(c_int64_t) :: loops
    real(c_double) :: seconds
end type

type, bind(c) :: c_rlink_point
    real(c_double) :: x
    real(c_double) :: y
end type

type, bind(c) :: c_rlink_segment
    type(c_rlink_point) :: from
    type(c_rlink_point) :: to
end type

type, bind(c) :: c_rlink_box
    type(c_rlink_point) :: low
    type(c_rlink_point) :: high
end type

type, bind(c) :: c_rlink_shape
    integer(c_size_t) :: vertex_count
    type(c_ptr) :: vertices
    integer(c_size_t) :: ring_count
    type(c_ptr) :: ring_sizes
    type(c_ptr) :: is_hole
    type(c_ptr) :: cells
    integer(c_size_t) :: width
    integer(c_size_t) :: height
    type(c_rlink_point) :: origin
    type(c_rlink_point) :: step
end type

type, bind(c) :: c_rlink_region_info
    integer(c_size_t) :: vertex_count
    type(c_ptr) :: vertices
    integer(c_size_t) :: ring_count
    type(c_ptr) :: ring_sizes
    type(c_ptr) :: is_hole
    integer(c_size_t) :: hole_count
    integer(c_size_t) :: part_count
    integer(c_int32_t) :: largest_part
    real(c_double) :: area
    type(c_rlink_box) :: bounds
    logical(c_bool) :: is_simple
    logical(c_bool) :: is_grid
    integer(c_size_t) :: width
    integer(c_size_t) :: height
    type(c_rlink_point) :: origin
    type(c_rlink_point) :: step
end type

type, bind(c) :: c_rlink_cut
    integer(c_size_t) :: segment_count
    type(c_ptr) :: segments
    real(c_double) :: weights(2)
end type

type, bind(c) :: c_rlink_build_info
    real(c_double) :: degrees
    type(c_rlink_point) :: pivot
    real(c_double) :: clearance
    real(c_double) :: snap_distance
    logical(c_bool) :: is_open_plane
    type(c_ptr) :: outline
    type(c_ptr) :: obstacles
    integer(c_size_t) :: wall_count
    type(c_ptr) :: walls
    type(c_ptr) :: crs
end type

type, bind(c) :: c_rlink_path
    integer(c_int32_t) :: links
    real(c_double) :: length
    integer(c_size_t) :: point_count
    type(c_ptr) :: points
end type

type, bind(c) :: c_rlink_diameter
    integer(c_int32_t) :: links
    type(c_rlink_point) :: from
    type(c_rlink_point) :: to
    type(c_ptr) :: path
    integer(c_size_t) :: searches
end type

type, bind(c) :: c_rlink_center
    integer(c_int32_t) :: radius
    type(c_rlink_point) :: point
    type(c_rlink_point) :: farthest
    integer(c_size_t) :: box_count
    type(c_ptr) :: boxes
    logical(c_bool) :: has_central_diagonal
    type(c_rlink_segment) :: central_diagonal
    integer(c_int32_t) :: covering_radii(2)
    integer(c_size_t) :: searches
end type

type, bind(c) :: c_rlink_bounds
    integer(c_int32_t) :: low
    integer(c_int32_t) :: high
end type

type, bind(c) :: c_rlink_zones
    integer(c_size_t) :: count
    type(c_ptr) :: shapes
end type

type, bind(c) :: c_rlink_histogram
    integer(c_int32_t) :: links
    integer(c_int32_t) :: parent
    type(c_rlink_segment) :: base
    integer(c_size_t) :: first_point
    integer(c_size_t) :: point_count
end type

type, bind(c) :: c_rlink_partition
    integer(c_size_t) :: histogram_count
    type(c_ptr) :: histograms
    integer(c_size_t) :: point_count
    type(c_ptr) :: points
end type

type, bind(c) :: c_rlink_interval
    real(c_double) :: low
    real(c_double) :: high
end type

type, bind(c) :: c_rlink_intervals
    type(c_rlink_segment) :: chord
    integer(c_int32_t) :: covering_radii(2)
    integer(c_size_t) :: vertex_count
    type(c_ptr) :: links
    type(c_ptr) :: fast
    type(c_ptr) :: slow
end type

type, bind(c) :: c_rlink_path_steps
    type(c_ptr) :: redundant
    integer(c_size_t) :: eave_count
    type(c_ptr) :: eaves
    type(c_ptr) :: extensions
end type

type, bind(c) :: c_rlink_operator
    integer(c_size_t) :: size
    type(c_ptr) :: identity
    type(c_funptr) :: combine
    type(c_ptr) :: user
end type

type, bind(c) :: c_rlink_order
    integer(c_size_t) :: size
    type(c_funptr) :: compare
    type(c_ptr) :: user
end type

type, bind(c) :: c_rlink_contraction
    integer(c_size_t) :: size
    type(c_funptr) :: rake
    type(c_funptr) :: compress
    type(c_ptr) :: user
end type

type, bind(c) :: c_rlink_peak
    integer(c_int64_t) :: count
    type(c_ptr) :: loop
    type(c_ptr) :: place
end type

type, bind(c) :: c_rlink_trace
    type(c_ptr) :: phase
    type(c_ptr) :: loop
    integer(c_int64_t) :: work
    integer(c_int64_t) :: span
    integer(c_int) :: model
    type(c_rlink_peak) :: readers
    type(c_rlink_peak) :: writers
    type(c_rlink_peak) :: races
    type(c_rlink_peak) :: longest
    type(c_rlink_peak) :: atomics
    integer(c_int) :: write_rule
    type(c_ptr) :: most_read_word
end type

type, bind(c) :: c_rlink_access
    type(c_ptr) :: word
    integer(c_int64_t) :: value
    integer(c_int32_t) :: processor
    integer(c_int32_t) :: size
end type

type, bind(c) :: c_rlink_verdict
    integer(c_int) :: model
    integer(c_int) :: write_rule
    integer(c_int32_t) :: readers
    integer(c_int32_t) :: writers
end type

type, bind(c) :: c_rlink_route
    type(c_rlink_path) :: path
    integer(c_int32_t) :: turns
    integer(c_size_t) :: start
    integer(c_size_t) :: end
    integer(c_int) :: start_heading
    integer(c_int) :: end_heading
    real(c_double) :: start_moved
    real(c_double) :: end_moved
    integer(c_size_t) :: waypoint_count
    type(c_ptr) :: waypoints
end type

type, bind(c) :: c_rlink_routes
    integer(c_size_t) :: count
    type(c_ptr) :: turns
    type(c_ptr) :: links
    type(c_ptr) :: lengths
    type(c_ptr) :: offsets
    type(c_ptr) :: points
    integer(c_int) :: start_heading
    integer(c_int) :: end_heading
    type(c_ptr) :: start_headings
    type(c_ptr) :: end_headings
    type(c_ptr) :: start_moved
    type(c_ptr) :: end_moved
end type

type, bind(c) :: c_rlink_stage
    type(c_ptr) :: name
    integer(c_int64_t) :: runs
    integer(c_int64_t) :: blocks
    real(c_double) :: work_seconds
    real(c_double) :: span_seconds
    real(c_double) :: seconds
end type

type, bind(c) :: c_rlink_slice
    real(c_double) :: start
    real(c_double) :: seconds
    integer(c_int32_t) :: processor
    integer(c_int32_t) :: stage
end type

type, bind(c) :: c_rlink_schedule
    integer(c_int) :: processors
    real(c_double) :: seconds
    real(c_double) :: work_seconds
    real(c_double) :: span_seconds
    integer(c_int64_t) :: forks
    integer(c_size_t) :: stage_count
    integer(c_size_t) :: slice_count
    type(c_ptr) :: stages
    type(c_ptr) :: slices
end type

type, bind(c) :: c_rlink_matrix
    integer(c_size_t) :: rows
    integer(c_size_t) :: columns
    type(c_ptr) :: links
    type(c_ptr) :: turns
    type(c_ptr) :: lengths
    type(c_ptr) :: start_moved
    type(c_ptr) :: end_moved
end type

type, bind(c) :: c_rlink_depths
    real(c_double) :: least
    type(c_rlink_point) :: point
    type(c_ptr) :: cells
    integer(c_size_t) :: box_count
    type(c_ptr) :: boxes
    type(c_ptr) :: box_depths
end type

interface
    function c_rlink_version() bind(c, name="rlink_version")
        import
        type(c_ptr) :: c_rlink_version
    end function
    function c_rlink_status_text(status) bind(c, name="rlink_status_text")
        import
        integer(c_int), value :: status
        type(c_ptr) :: c_rlink_status_text
    end function
    function c_rlink_context_create(context) bind(c, name="rlink_context_create")
        import
        type(c_ptr) :: context
        integer(c_int) :: c_rlink_context_create
    end function
    function c_rlink_context_create_with_allocator(allocate, release, user, context) bind(c, &
            name="rlink_context_create_with_allocator")
        import
        type(c_funptr), value :: allocate
        type(c_funptr), value :: release
        type(c_ptr), value :: user
        type(c_ptr) :: context
        integer(c_int) :: c_rlink_context_create_with_allocator
    end function
    subroutine c_rlink_context_free(context) bind(c, name="rlink_context_free")
        import
        type(c_ptr), value :: context
    end subroutine
    function c_rlink_error_message(context) bind(c, name="rlink_error_message")
        import
        type(c_ptr), value :: context
        type(c_ptr) :: c_rlink_error_message
    end function
    function c_rlink_set_engine(context, engine) bind(c, name="rlink_set_engine")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: engine
        integer(c_int) :: c_rlink_set_engine
    end function
    function c_rlink_set_threads(context, threads) bind(c, name="rlink_set_threads")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: threads
        integer(c_int) :: c_rlink_set_threads
    end function
    function c_rlink_get_threads(context, threads) bind(c, name="rlink_get_threads")
        import
        type(c_ptr), value :: context
        integer(c_int), optional :: threads(*)
        integer(c_int) :: c_rlink_get_threads
    end function
    function c_rlink_set_executor(context, executor) bind(c, name="rlink_set_executor")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: executor
        integer(c_int) :: c_rlink_set_executor
    end function
    function c_rlink_get_executor(context, executor) bind(c, name="rlink_get_executor")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: executor
        integer(c_int) :: c_rlink_get_executor
    end function
    function c_rlink_executor_name(executor) bind(c, name="rlink_executor_name")
        import
        integer(c_int), value :: executor
        type(c_ptr) :: c_rlink_executor_name
    end function
    function c_rlink_set_custom_executor(context, run, threads, user) bind(c, &
            name="rlink_set_custom_executor")
        import
        type(c_ptr), value :: context
        type(c_funptr), value :: run
        type(c_funptr), value :: threads
        type(c_ptr), value :: user
        integer(c_int) :: c_rlink_set_custom_executor
    end function
    subroutine c_rlink_lend_openmp(context, run, threads) bind(c, name="rlink_lend_openmp")
        import
        type(c_ptr), value :: context
        type(c_funptr), value :: run
        type(c_funptr), value :: threads
    end subroutine
    function c_rlink_set_topology(context, topology) bind(c, name="rlink_set_topology")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: topology
        integer(c_int) :: c_rlink_set_topology
    end function
    function c_rlink_set_memory_limit(context, bytes) bind(c, name="rlink_set_memory_limit")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: bytes
        integer(c_int) :: c_rlink_set_memory_limit
    end function
    function c_rlink_take_scratch(context, count, size, memory) bind(c, name="rlink_take_scratch")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: count
        integer(c_size_t), value :: size
        type(c_ptr) :: memory
        integer(c_int) :: c_rlink_take_scratch
    end function
    function c_rlink_release_scratch(context) bind(c, name="rlink_release_scratch")
        import
        type(c_ptr), value :: context
        integer(c_int) :: c_rlink_release_scratch
    end function
    function c_rlink_set_progress(context, progress, user) bind(c, name="rlink_set_progress")
        import
        type(c_ptr), value :: context
        type(c_funptr), value :: progress
        type(c_ptr), value :: user
        integer(c_int) :: c_rlink_set_progress
    end function
    function c_rlink_set_warning_handler(context, handler, user) bind(c, &
            name="rlink_set_warning_handler")
        import
        type(c_ptr), value :: context
        type(c_funptr), value :: handler
        type(c_ptr), value :: user
        integer(c_int) :: c_rlink_set_warning_handler
    end function
    subroutine c_rlink_cancel(context) bind(c, name="rlink_cancel")
        import
        type(c_ptr), value :: context
    end subroutine
    function c_rlink_parallel_for(context, count, body, user) bind(c, name="rlink_parallel_for")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: count
        type(c_funptr), value :: body
        type(c_ptr), value :: user
        integer(c_int) :: c_rlink_parallel_for
    end function
    function c_rlink_parallel_blocks(context, count, grain, body, user) bind(c, &
            name="rlink_parallel_blocks")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: count
        integer(c_size_t), value :: grain
        type(c_funptr), value :: body
        type(c_ptr), value :: user
        integer(c_int) :: c_rlink_parallel_blocks
    end function
    function c_rlink_fork(context, first, first_user, second, second_user) bind(c, &
            name="rlink_fork")
        import
        type(c_ptr), value :: context
        type(c_funptr), value :: first
        type(c_ptr), value :: first_user
        type(c_funptr), value :: second
        type(c_ptr), value :: second_user
        integer(c_int) :: c_rlink_fork
    end function
    function c_rlink_set_meter(context, on) bind(c, name="rlink_set_meter")
        import
        type(c_ptr), value :: context
        logical(c_bool), value :: on
        integer(c_int) :: c_rlink_set_meter
    end function
    function c_rlink_begin_phase(context, name) bind(c, name="rlink_begin_phase")
        import
        type(c_ptr), value :: context
        character(kind=c_char), optional :: name(*)
        integer(c_int) :: c_rlink_begin_phase
    end function
    function c_rlink_end_phase(context) bind(c, name="rlink_end_phase")
        import
        type(c_ptr), value :: context
        integer(c_int) :: c_rlink_end_phase
    end function
    function c_rlink_count_steps(context, steps) bind(c, name="rlink_count_steps")
        import
        type(c_ptr), value :: context
        integer(c_int64_t), value :: steps
        integer(c_int) :: c_rlink_count_steps
    end function
    function c_rlink_get_cost(context, path, cost) bind(c, name="rlink_get_cost")
        import
        type(c_ptr), value :: context
        character(kind=c_char), optional :: path(*)
        type(c_rlink_cost) :: cost
        integer(c_int) :: c_rlink_get_cost
    end function
    function c_rlink_phase_path(context, index) bind(c, name="rlink_phase_path")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: index
        type(c_ptr) :: c_rlink_phase_path
    end function
    function c_rlink_prepare_polygon(context, vertices, count, region) bind(c, &
            name="rlink_prepare_polygon")
        import
        type(c_ptr), value :: context
        real(c_double), optional :: vertices(*)
        integer(c_size_t), value :: count
        type(c_ptr) :: region
        integer(c_int) :: c_rlink_prepare_polygon
    end function
    function c_rlink_prepare_rings(context, x, y, stride, ring_sizes, is_hole, ring_count, region) &
            bind(c, name="rlink_prepare_rings")
        import
        type(c_ptr), value :: context
        real(c_double), optional :: x(*)
        real(c_double), optional :: y(*)
        integer(c_size_t), value :: stride
        integer(c_size_t), optional :: ring_sizes(*)
        logical(c_bool), optional :: is_hole(*)
        integer(c_size_t), value :: ring_count
        type(c_ptr) :: region
        integer(c_int) :: c_rlink_prepare_rings
    end function
    function c_rlink_prepare_grid(context, cells, width, height, row_stride, origin, step, region) &
            bind(c, name="rlink_prepare_grid")
        import
        type(c_ptr), value :: context
        integer(c_int8_t), optional :: cells(*)
        integer(c_size_t), value :: width
        integer(c_size_t), value :: height
        integer(c_size_t), value :: row_stride
        type(c_rlink_point), value :: origin
        type(c_rlink_point), value :: step
        type(c_ptr) :: region
        integer(c_int) :: c_rlink_prepare_grid
    end function
    function c_rlink_prepare_shape(context, shape, region) bind(c, name="rlink_prepare_shape")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: shape
        type(c_ptr) :: region
        integer(c_int) :: c_rlink_prepare_shape
    end function
    function c_rlink_describe(region) bind(c, name="rlink_describe")
        import
        type(c_ptr), value :: region
        type(c_ptr) :: c_rlink_describe
    end function
    subroutine c_rlink_region_free(region) bind(c, name="rlink_region_free")
        import
        type(c_ptr), value :: region
    end subroutine
    subroutine c_rlink_shape_free(shape) bind(c, name="rlink_shape_free")
        import
        type(c_ptr), value :: shape
    end subroutine
    function c_rlink_locate(context, region, points, count, parts) bind(c, name="rlink_locate")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        real(c_double), optional :: points(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: parts(*)
        integer(c_int) :: c_rlink_locate
    end function
    function c_rlink_find_cut(context, region, weights, weight_count, cut) bind(c, &
            name="rlink_find_cut")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        real(c_double), optional :: weights(*)
        integer(c_size_t), value :: weight_count
        type(c_ptr) :: cut
        integer(c_int) :: c_rlink_find_cut
    end function
    subroutine c_rlink_cut_free(cut) bind(c, name="rlink_cut_free")
        import
        type(c_ptr), value :: cut
    end subroutine
    function c_rlink_family_name(index) bind(c, name="rlink_family_name")
        import
        integer(c_size_t), value :: index
        type(c_ptr) :: c_rlink_family_name
    end function
    function c_rlink_generate(context, family, vertex_count, seed, shape) bind(c, &
            name="rlink_generate")
        import
        type(c_ptr), value :: context
        character(kind=c_char), optional :: family(*)
        integer(c_size_t), value :: vertex_count
        integer(c_int64_t), value :: seed
        type(c_ptr) :: shape
        integer(c_int) :: c_rlink_generate
    end function
    function c_rlink_builder_create(context, builder) bind(c, name="rlink_builder_create")
        import
        type(c_ptr), value :: context
        type(c_ptr) :: builder
        integer(c_int) :: c_rlink_builder_create
    end function
    subroutine c_rlink_builder_free(builder) bind(c, name="rlink_builder_free")
        import
        type(c_ptr), value :: builder
    end subroutine
    function c_rlink_add_shape(context, builder, shape, role) bind(c, name="rlink_add_shape")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        type(c_ptr), value :: shape
        integer(c_int), value :: role
        integer(c_int) :: c_rlink_add_shape
    end function
    function c_rlink_add_region(context, builder, region) bind(c, name="rlink_add_region")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        type(c_ptr), value :: region
        integer(c_int) :: c_rlink_add_region
    end function
    function c_rlink_add_boxes(context, builder, boxes, count, role) bind(c, &
            name="rlink_add_boxes")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        real(c_double), optional :: boxes(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: role
        integer(c_int) :: c_rlink_add_boxes
    end function
    function c_rlink_add_walls(context, builder, walls, count) bind(c, name="rlink_add_walls")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        real(c_double), optional :: walls(*)
        integer(c_size_t), value :: count
        integer(c_int) :: c_rlink_add_walls
    end function
    function c_rlink_add_ends(context, builder, ends, count) bind(c, name="rlink_add_ends")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        real(c_double), optional :: ends(*)
        integer(c_size_t), value :: count
        integer(c_int) :: c_rlink_add_ends
    end function
    function c_rlink_add_crs(context, builder, crs) bind(c, name="rlink_add_crs")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        character(kind=c_char), optional :: crs(*)
        integer(c_int) :: c_rlink_add_crs
    end function
    function c_rlink_set_build_frame(context, builder, frame) bind(c, &
            name="rlink_set_build_frame")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        real(c_double), optional :: frame(*)
        integer(c_int) :: c_rlink_set_build_frame
    end function
    function c_rlink_set_build_margin(context, builder, margin) bind(c, &
            name="rlink_set_build_margin")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        real(c_double), value :: margin
        integer(c_int) :: c_rlink_set_build_margin
    end function
    function c_rlink_set_build_merge(context, builder, merge) bind(c, &
            name="rlink_set_build_merge")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        logical(c_bool), value :: merge
        integer(c_int) :: c_rlink_set_build_merge
    end function
    function c_rlink_set_build_clearance(context, builder, clearance) bind(c, &
            name="rlink_set_build_clearance")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        real(c_double), value :: clearance
        integer(c_int) :: c_rlink_set_build_clearance
    end function
    function c_rlink_set_build_snap(context, builder, tolerance) bind(c, &
            name="rlink_set_build_snap")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        real(c_double), value :: tolerance
        integer(c_int) :: c_rlink_set_build_snap
    end function
    function c_rlink_set_build_rotation(context, builder, degrees) bind(c, &
            name="rlink_set_build_rotation")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        real(c_double), value :: degrees
        integer(c_int) :: c_rlink_set_build_rotation
    end function
    function c_rlink_set_build_auto_rotation(context, builder, find) bind(c, &
            name="rlink_set_build_auto_rotation")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        logical(c_bool), value :: find
        integer(c_int) :: c_rlink_set_build_auto_rotation
    end function
    function c_rlink_set_build_grid_turn(context, builder, pivot, degrees) bind(c, &
            name="rlink_set_build_grid_turn")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        type(c_rlink_point), value :: pivot
        real(c_double), value :: degrees
        integer(c_int) :: c_rlink_set_build_grid_turn
    end function
    function c_rlink_set_build_raster(context, builder, size) bind(c, &
            name="rlink_set_build_raster")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        real(c_double), value :: size
        integer(c_int) :: c_rlink_set_build_raster
    end function
    function c_rlink_set_build_lazy(context, builder, lazy) bind(c, name="rlink_set_build_lazy")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        logical(c_bool), value :: lazy
        integer(c_int) :: c_rlink_set_build_lazy
    end function
    function c_rlink_build_region(context, builder, region) bind(c, name="rlink_build_region")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: builder
        type(c_ptr) :: region
        integer(c_int) :: c_rlink_build_region
    end function
    function c_rlink_describe_build(region) bind(c, name="rlink_describe_build")
        import
        type(c_ptr), value :: region
        type(c_ptr) :: c_rlink_describe_build
    end function
    function c_rlink_find_path(context, region, from, to, path) bind(c, name="rlink_find_path")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        type(c_rlink_point), value :: from
        type(c_rlink_point), value :: to
        type(c_ptr) :: path
        integer(c_int) :: c_rlink_find_path
    end function
    subroutine c_rlink_path_free(path) bind(c, name="rlink_path_free")
        import
        type(c_ptr), value :: path
    end subroutine
    function c_rlink_vertex_distances(context, region, source, links, lengths) bind(c, &
            name="rlink_vertex_distances")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        type(c_rlink_segment), value :: source
        integer(c_int32_t), optional :: links(*)
        real(c_double), optional :: lengths(*)
        integer(c_int) :: c_rlink_vertex_distances
    end function
    function c_rlink_map_create(context, region, source, map) bind(c, name="rlink_map_create")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        type(c_rlink_segment), value :: source
        type(c_ptr) :: map
        integer(c_int) :: c_rlink_map_create
    end function
    function c_rlink_map_links(context, map, points, count, links) bind(c, name="rlink_map_links")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: map
        real(c_double), optional :: points(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: links(*)
        integer(c_int) :: c_rlink_map_links
    end function
    function c_rlink_map_cell_links(context, map, links) bind(c, name="rlink_map_cell_links")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: map
        integer(c_int32_t), optional :: links(*)
        integer(c_int) :: c_rlink_map_cell_links
    end function
    function c_rlink_map_path(context, map, from, path) bind(c, name="rlink_map_path")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: map
        type(c_rlink_point), value :: from
        type(c_ptr) :: path
        integer(c_int) :: c_rlink_map_path
    end function
    subroutine c_rlink_map_free(map) bind(c, name="rlink_map_free")
        import
        type(c_ptr), value :: map
    end subroutine
    function c_rlink_index_create(context, region, index) bind(c, name="rlink_index_create")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        type(c_ptr) :: index
        integer(c_int) :: c_rlink_index_create
    end function
    function c_rlink_index_links(context, index, from, to, count, links) bind(c, &
            name="rlink_index_links")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: index
        real(c_double), optional :: from(*)
        real(c_double), optional :: to(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: links(*)
        integer(c_int) :: c_rlink_index_links
    end function
    function c_rlink_index_vertex_links(context, index, from, to, count, links) bind(c, &
            name="rlink_index_vertex_links")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: index
        integer(c_int32_t), optional :: from(*)
        integer(c_int32_t), optional :: to(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: links(*)
        integer(c_int) :: c_rlink_index_vertex_links
    end function
    function c_rlink_index_path(context, index, from, to, path) bind(c, name="rlink_index_path")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: index
        type(c_rlink_point), value :: from
        type(c_rlink_point), value :: to
        type(c_ptr) :: path
        integer(c_int) :: c_rlink_index_path
    end function
    function c_rlink_index_vertex_path(context, index, from, to, path) bind(c, &
            name="rlink_index_vertex_path")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: index
        integer(c_int32_t), value :: from
        integer(c_int32_t), value :: to
        type(c_ptr) :: path
        integer(c_int) :: c_rlink_index_vertex_path
    end function
    subroutine c_rlink_index_free(index) bind(c, name="rlink_index_free")
        import
        type(c_ptr), value :: index
    end subroutine
    function c_rlink_segment_hops(context, segments, count, source, hops) bind(c, &
            name="rlink_segment_hops")
        import
        type(c_ptr), value :: context
        real(c_double), optional :: segments(*)
        integer(c_size_t), value :: count
        integer(c_size_t), value :: source
        integer(c_int32_t), optional :: hops(*)
        integer(c_int) :: c_rlink_segment_hops
    end function
    function c_rlink_find_eccentricity(context, region, point, links, farthest) bind(c, &
            name="rlink_find_eccentricity")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        type(c_rlink_point), value :: point
        integer(c_int32_t), optional :: links(*)
        real(c_double), optional :: farthest(*)
        integer(c_int) :: c_rlink_find_eccentricity
    end function
    function c_rlink_find_diameter(context, region, part, diameter) bind(c, &
            name="rlink_find_diameter")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        integer(c_int32_t), value :: part
        type(c_ptr) :: diameter
        integer(c_int) :: c_rlink_find_diameter
    end function
    subroutine c_rlink_diameter_free(diameter) bind(c, name="rlink_diameter_free")
        import
        type(c_ptr), value :: diameter
    end subroutine
    function c_rlink_find_center(context, region, part, center) bind(c, name="rlink_find_center")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        integer(c_int32_t), value :: part
        type(c_ptr) :: center
        integer(c_int) :: c_rlink_find_center
    end function
    subroutine c_rlink_center_free(center) bind(c, name="rlink_center_free")
        import
        type(c_ptr), value :: center
    end subroutine
    function c_rlink_track_diameter(context, region, part, so_far, diameter) bind(c, &
            name="rlink_track_diameter")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        integer(c_int32_t), value :: part
        type(c_ptr), value :: so_far
        type(c_ptr) :: diameter
        integer(c_int) :: c_rlink_track_diameter
    end function
    function c_rlink_track_center(context, region, part, so_far, center) bind(c, &
            name="rlink_track_center")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        integer(c_int32_t), value :: part
        type(c_ptr), value :: so_far
        type(c_ptr) :: center
        integer(c_int) :: c_rlink_track_center
    end function
    function c_rlink_bound_diameter(context, region, part, low, high) bind(c, &
            name="rlink_bound_diameter")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        integer(c_int32_t), value :: part
        integer(c_int32_t), optional :: low(*)
        integer(c_int32_t), optional :: high(*)
        integer(c_int) :: c_rlink_bound_diameter
    end function
    function c_rlink_bound_radius(context, region, part, low, high) bind(c, &
            name="rlink_bound_radius")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        integer(c_int32_t), value :: part
        integer(c_int32_t), optional :: low(*)
        integer(c_int32_t), optional :: high(*)
        integer(c_int) :: c_rlink_bound_radius
    end function
    function c_rlink_map_zones(context, map, zones) bind(c, name="rlink_map_zones")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: map
        type(c_ptr) :: zones
        integer(c_int) :: c_rlink_map_zones
    end function
    subroutine c_rlink_zones_free(zones) bind(c, name="rlink_zones_free")
        import
        type(c_ptr), value :: zones
    end subroutine
    function c_rlink_find_partition(context, region, source, partition) bind(c, &
            name="rlink_find_partition")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        type(c_rlink_segment), value :: source
        type(c_ptr) :: partition
        integer(c_int) :: c_rlink_find_partition
    end function
    subroutine c_rlink_partition_free(partition) bind(c, name="rlink_partition_free")
        import
        type(c_ptr), value :: partition
    end subroutine
    function c_rlink_find_intervals(context, region, source, intervals) bind(c, &
            name="rlink_find_intervals")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        type(c_rlink_segment), value :: source
        type(c_ptr) :: intervals
        integer(c_int) :: c_rlink_find_intervals
    end function
    subroutine c_rlink_intervals_free(intervals) bind(c, name="rlink_intervals_free")
        import
        type(c_ptr), value :: intervals
    end subroutine
    function c_rlink_find_path_steps(context, region, from, to, steps) bind(c, &
            name="rlink_find_path_steps")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        type(c_rlink_point), value :: from
        type(c_rlink_point), value :: to
        type(c_ptr) :: steps
        integer(c_int) :: c_rlink_find_path_steps
    end function
    subroutine c_rlink_path_steps_free(steps) bind(c, name="rlink_path_steps_free")
        import
        type(c_ptr), value :: steps
    end subroutine
    function c_rlink_reduce(context, type, items, count, operation, result) bind(c, &
            name="rlink_reduce")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: type
        type(*), optional :: items(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: operation
        type(*), optional :: result(*)
        integer(c_int) :: c_rlink_reduce
    end function
    function c_rlink_scan(context, type, items, count, operation, kind, results) bind(c, &
            name="rlink_scan")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: type
        type(*), optional :: items(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: operation
        integer(c_int), value :: kind
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_scan
    end function
    function c_rlink_segmented_scan(context, type, items, starts, count, operation, kind, results) &
            bind(c, name="rlink_segmented_scan")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: type
        type(*), optional :: items(*)
        integer(c_int8_t), optional :: starts(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: operation
        integer(c_int), value :: kind
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_segmented_scan
    end function
    function c_rlink_pack(context, type, items, keep, count, packed, packed_count) bind(c, &
            name="rlink_pack")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: type
        type(*), optional :: items(*)
        integer(c_int8_t), optional :: keep(*)
        integer(c_size_t), value :: count
        type(*), optional :: packed(*)
        integer(c_size_t), optional :: packed_count(*)
        integer(c_int) :: c_rlink_pack
    end function
    function c_rlink_pack_items(context, size, items, keep, count, packed, packed_count) bind(c, &
            name="rlink_pack_items")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: size
        type(*), optional :: items(*)
        integer(c_int8_t), optional :: keep(*)
        integer(c_size_t), value :: count
        type(*), optional :: packed(*)
        integer(c_size_t), optional :: packed_count(*)
        integer(c_int) :: c_rlink_pack_items
    end function
    function c_rlink_pack_positions(context, keep, count, positions, packed_count) bind(c, &
            name="rlink_pack_positions")
        import
        type(c_ptr), value :: context
        integer(c_int8_t), optional :: keep(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: positions(*)
        integer(c_size_t), optional :: packed_count(*)
        integer(c_int) :: c_rlink_pack_positions
    end function
    function c_rlink_pack_positions64(context, keep, count, positions, packed_count) bind(c, &
            name="rlink_pack_positions64")
        import
        type(c_ptr), value :: context
        integer(c_int8_t), optional :: keep(*)
        integer(c_size_t), value :: count
        integer(c_int64_t), optional :: positions(*)
        integer(c_size_t), optional :: packed_count(*)
        integer(c_int) :: c_rlink_pack_positions64
    end function
    function c_rlink_gather(context, size, items, item_count, positions, count, results) bind(c, &
            name="rlink_gather")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: size
        type(*), optional :: items(*)
        integer(c_size_t), value :: item_count
        integer(c_int32_t), optional :: positions(*)
        integer(c_size_t), value :: count
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_gather
    end function
    function c_rlink_gather_runs(context, size, items, item_count, positions, count, results) &
            bind(c, name="rlink_gather_runs")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: size
        type(*), optional :: items(*)
        integer(c_size_t), value :: item_count
        integer(c_int32_t), optional :: positions(*)
        integer(c_size_t), value :: count
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_gather_runs
    end function
    function c_rlink_scatter(context, size, items, positions, count, rule, result_count, results) &
            bind(c, name="rlink_scatter")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: size
        type(*), optional :: items(*)
        integer(c_int32_t), optional :: positions(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: rule
        integer(c_size_t), value :: result_count
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_scatter
    end function
    function c_rlink_sort(context, key_type, keys, value_type, values, count) bind(c, &
            name="rlink_sort")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: key_type
        type(*), optional :: keys(*)
        integer(c_int), value :: value_type
        type(*), optional :: values(*)
        integer(c_size_t), value :: count
        integer(c_int) :: c_rlink_sort
    end function
    function c_rlink_sort_descending(context, key_type, keys, value_type, values, count) bind(c, &
            name="rlink_sort_descending")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: key_type
        type(*), optional :: keys(*)
        integer(c_int), value :: value_type
        type(*), optional :: values(*)
        integer(c_size_t), value :: count
        integer(c_int) :: c_rlink_sort_descending
    end function
    function c_rlink_merge(context, key_type, value_type, first_keys, first_values, first_count, &
            second_keys, second_values, second_count, keys, values) bind(c, name="rlink_merge")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: key_type
        integer(c_int), value :: value_type
        type(*), optional :: first_keys(*)
        type(*), optional :: first_values(*)
        integer(c_size_t), value :: first_count
        type(*), optional :: second_keys(*)
        type(*), optional :: second_values(*)
        integer(c_size_t), value :: second_count
        type(*), optional :: keys(*)
        type(*), optional :: values(*)
        integer(c_int) :: c_rlink_merge
    end function
    function c_rlink_reduce_by_key(context, keys, type, values, count, operation, key_count, &
            results) bind(c, name="rlink_reduce_by_key")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: keys(*)
        integer(c_int), value :: type
        type(*), optional :: values(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: operation
        integer(c_size_t), value :: key_count
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_reduce_by_key
    end function
    function c_rlink_count_by_key(context, keys, count, key_count, counts) bind(c, &
            name="rlink_count_by_key")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: keys(*)
        integer(c_size_t), value :: count
        integer(c_size_t), value :: key_count
        integer(c_int32_t), optional :: counts(*)
        integer(c_int) :: c_rlink_count_by_key
    end function
    function c_rlink_nearest_smaller(context, type, items, count, side, comparison, positions) &
            bind(c, name="rlink_nearest_smaller")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: type
        type(*), optional :: items(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: side
        integer(c_int), value :: comparison
        integer(c_int32_t), optional :: positions(*)
        integer(c_int) :: c_rlink_nearest_smaller
    end function
    function c_rlink_match_parentheses(context, text, count, partners) bind(c, &
            name="rlink_match_parentheses")
        import
        type(c_ptr), value :: context
        character(kind=c_char), optional :: text(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: partners(*)
        integer(c_int) :: c_rlink_match_parentheses
    end function
    function c_rlink_minima_between_partners(context, type, items, partners, count, positions) &
            bind(c, name="rlink_minima_between_partners")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: type
        type(*), optional :: items(*)
        integer(c_int32_t), optional :: partners(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: positions(*)
        integer(c_int) :: c_rlink_minima_between_partners
    end function
    function c_rlink_range_minima_create(context, type, items, count, minima) bind(c, &
            name="rlink_range_minima_create")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: type
        type(*), optional :: items(*)
        integer(c_size_t), value :: count
        type(c_ptr) :: minima
        integer(c_int) :: c_rlink_range_minima_create
    end function
    function c_rlink_range_minimum(context, minima, first, last, position) bind(c, &
            name="rlink_range_minimum")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: minima
        integer(c_int32_t), value :: first
        integer(c_int32_t), value :: last
        integer(c_int32_t), optional :: position(*)
        integer(c_int) :: c_rlink_range_minimum
    end function
    function c_rlink_range_minimum_batch(context, minima, firsts, lasts, count, positions) bind(c, &
            name="rlink_range_minimum_batch")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: minima
        integer(c_int32_t), optional :: firsts(*)
        integer(c_int32_t), optional :: lasts(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: positions(*)
        integer(c_int) :: c_rlink_range_minimum_batch
    end function
    subroutine c_rlink_range_minima_free(minima) bind(c, name="rlink_range_minima_free")
        import
        type(c_ptr), value :: minima
    end subroutine
    function c_rlink_rank_lists(context, next, count, ranks, heads) bind(c, &
            name="rlink_rank_lists")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: next(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: ranks(*)
        integer(c_int32_t), optional :: heads(*)
        integer(c_int) :: c_rlink_rank_lists
    end function
    function c_rlink_rank_cycles(context, next, count, ranks, leaders) bind(c, &
            name="rlink_rank_cycles")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: next(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: ranks(*)
        integer(c_int32_t), optional :: leaders(*)
        integer(c_int) :: c_rlink_rank_cycles
    end function
    function c_rlink_fold_lists(context, next, type, values, count, operation, results) bind(c, &
            name="rlink_fold_lists")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: next(*)
        integer(c_int), value :: type
        type(*), optional :: values(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: operation
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_fold_lists
    end function
    function c_rlink_find_roots(context, parents, count, roots, depths) bind(c, &
            name="rlink_find_roots")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: parents(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: roots(*)
        integer(c_int32_t), optional :: depths(*)
        integer(c_int) :: c_rlink_find_roots
    end function
    function c_rlink_root_forest(context, ends, edge_count, count, root, parents) bind(c, &
            name="rlink_root_forest")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: ends(*)
        integer(c_size_t), value :: edge_count
        integer(c_size_t), value :: count
        integer(c_int32_t), value :: root
        integer(c_int32_t), optional :: parents(*)
        integer(c_int) :: c_rlink_root_forest
    end function
    function c_rlink_root_forest_by_lists(context, ends, next_ends, edge_count, count, root, &
            parents) bind(c, name="rlink_root_forest_by_lists")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: ends(*)
        integer(c_int32_t), optional :: next_ends(*)
        integer(c_size_t), value :: edge_count
        integer(c_size_t), value :: count
        integer(c_int32_t), value :: root
        integer(c_int32_t), optional :: parents(*)
        integer(c_int) :: c_rlink_root_forest_by_lists
    end function
    function c_rlink_tour_forest(context, parents, count, depths, preorder, postorder, sizes) &
            bind(c, name="rlink_tour_forest")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: parents(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: depths(*)
        integer(c_int32_t), optional :: preorder(*)
        integer(c_int32_t), optional :: postorder(*)
        integer(c_int32_t), optional :: sizes(*)
        integer(c_int) :: c_rlink_tour_forest
    end function
    function c_rlink_fold_paths(context, parents, type, values, count, operation, results) bind(c, &
            name="rlink_fold_paths")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: parents(*)
        integer(c_int), value :: type
        type(*), optional :: values(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: operation
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_fold_paths
    end function
    function c_rlink_fold_subtrees(context, parents, type, values, count, operation, results) &
            bind(c, name="rlink_fold_subtrees")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: parents(*)
        integer(c_int), value :: type
        type(*), optional :: values(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: operation
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_fold_subtrees
    end function
    function c_rlink_common_ancestors_create(context, parents, count, ancestors) bind(c, &
            name="rlink_common_ancestors_create")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: parents(*)
        integer(c_size_t), value :: count
        type(c_ptr) :: ancestors
        integer(c_int) :: c_rlink_common_ancestors_create
    end function
    function c_rlink_common_ancestor(context, ancestors, first, second, ancestor) bind(c, &
            name="rlink_common_ancestor")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: ancestors
        integer(c_int32_t), value :: first
        integer(c_int32_t), value :: second
        integer(c_int32_t), optional :: ancestor(*)
        integer(c_int) :: c_rlink_common_ancestor
    end function
    function c_rlink_common_ancestor_batch(context, ancestors, firsts, seconds, count, results) &
            bind(c, name="rlink_common_ancestor_batch")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: ancestors
        integer(c_int32_t), optional :: firsts(*)
        integer(c_int32_t), optional :: seconds(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: results(*)
        integer(c_int) :: c_rlink_common_ancestor_batch
    end function
    subroutine c_rlink_common_ancestors_free(ancestors) bind(c, &
            name="rlink_common_ancestors_free")
        import
        type(c_ptr), value :: ancestors
    end subroutine
    function c_rlink_level_ancestors_create(context, parents, count, ancestors) bind(c, &
            name="rlink_level_ancestors_create")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: parents(*)
        integer(c_size_t), value :: count
        type(c_ptr) :: ancestors
        integer(c_int) :: c_rlink_level_ancestors_create
    end function
    function c_rlink_level_ancestor(context, ancestors, node, depth, ancestor) bind(c, &
            name="rlink_level_ancestor")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: ancestors
        integer(c_int32_t), value :: node
        integer(c_int32_t), value :: depth
        integer(c_int32_t), optional :: ancestor(*)
        integer(c_int) :: c_rlink_level_ancestor
    end function
    function c_rlink_level_ancestor_batch(context, ancestors, nodes, depths, count, results) &
            bind(c, name="rlink_level_ancestor_batch")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: ancestors
        integer(c_int32_t), optional :: nodes(*)
        integer(c_int32_t), optional :: depths(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: results(*)
        integer(c_int) :: c_rlink_level_ancestor_batch
    end function
    subroutine c_rlink_level_ancestors_free(ancestors) bind(c, name="rlink_level_ancestors_free")
        import
        type(c_ptr), value :: ancestors
    end subroutine
    function c_rlink_reduce_with(context, op, items, count, result) bind(c, &
            name="rlink_reduce_with")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: op
        type(*), optional :: items(*)
        integer(c_size_t), value :: count
        type(*), optional :: result(*)
        integer(c_int) :: c_rlink_reduce_with
    end function
    function c_rlink_scan_with(context, op, items, starts, count, kind, results) bind(c, &
            name="rlink_scan_with")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: op
        type(*), optional :: items(*)
        integer(c_int8_t), optional :: starts(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: kind
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_scan_with
    end function
    function c_rlink_fold_lists_with(context, op, next, values, count, results) bind(c, &
            name="rlink_fold_lists_with")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: op
        integer(c_int32_t), optional :: next(*)
        type(*), optional :: values(*)
        integer(c_size_t), value :: count
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_fold_lists_with
    end function
    function c_rlink_fold_paths_with(context, op, parents, values, count, results) bind(c, &
            name="rlink_fold_paths_with")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: op
        integer(c_int32_t), optional :: parents(*)
        type(*), optional :: values(*)
        integer(c_size_t), value :: count
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_fold_paths_with
    end function
    function c_rlink_jump_pointers(context, op, parents, values, count, roots, results) bind(c, &
            name="rlink_jump_pointers")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: op
        integer(c_int32_t), optional :: parents(*)
        type(*), optional :: values(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: roots(*)
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_jump_pointers
    end function
    function c_rlink_contract_forest(context, rules, children, nodes, count) bind(c, &
            name="rlink_contract_forest")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: rules
        integer(c_int32_t), optional :: children(*)
        type(*), optional :: nodes(*)
        integer(c_size_t), value :: count
        integer(c_int) :: c_rlink_contract_forest
    end function
    function c_rlink_sort_with(context, order, items, count) bind(c, name="rlink_sort_with")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: order
        type(*), optional :: items(*)
        integer(c_size_t), value :: count
        integer(c_int) :: c_rlink_sort_with
    end function
    function c_rlink_merge_with(context, order, first, first_count, second, second_count, merged) &
            bind(c, name="rlink_merge_with")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: order
        type(*), optional :: first(*)
        integer(c_size_t), value :: first_count
        type(*), optional :: second(*)
        integer(c_size_t), value :: second_count
        type(*), optional :: merged(*)
        integer(c_int) :: c_rlink_merge_with
    end function
    function c_rlink_connected_components(context, ends, edge_count, count, labels, in_forest) &
            bind(c, name="rlink_connected_components")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: ends(*)
        integer(c_size_t), value :: edge_count
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: labels(*)
        integer(c_int8_t), optional :: in_forest(*)
        integer(c_int) :: c_rlink_connected_components
    end function
    function c_rlink_is_traced() bind(c, name="rlink_is_traced")
        import
        logical(c_bool) :: c_rlink_is_traced
    end function
    function c_rlink_model_name(model) bind(c, name="rlink_model_name")
        import
        integer(c_int), value :: model
        type(c_ptr) :: c_rlink_model_name
    end function
    function c_rlink_write_rule_name(rule) bind(c, name="rlink_write_rule_name")
        import
        integer(c_int), value :: rule
        type(c_ptr) :: c_rlink_write_rule_name
    end function
    function c_rlink_require_model(context, model, rule) bind(c, name="rlink_require_model")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: model
        integer(c_int), value :: rule
        integer(c_int) :: c_rlink_require_model
    end function
    subroutine c_rlink_name_arguments(start, bytes) bind(c, name="rlink_name_arguments")
        import
        type(*), optional :: start(*)
        integer(c_size_t), value :: bytes
    end subroutine
    subroutine c_rlink_offer_arguments(start, bytes, whole) bind(c, name="rlink_offer_arguments")
        import
        type(*), optional :: start(*)
        integer(c_size_t), value :: bytes
        integer(c_size_t), value :: whole
    end subroutine
    function c_rlink_get_trace(context, path, trace) bind(c, name="rlink_get_trace")
        import
        type(c_ptr), value :: context
        character(kind=c_char), optional :: path(*)
        type(c_ptr) :: trace
        integer(c_int) :: c_rlink_get_trace
    end function
    function c_rlink_get_loop_trace(context, index, trace) bind(c, name="rlink_get_loop_trace")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: index
        type(c_ptr) :: trace
        integer(c_int) :: c_rlink_get_loop_trace
    end function
    function c_rlink_get_primitive(context, path, index, name) bind(c, name="rlink_get_primitive")
        import
        type(c_ptr), value :: context
        character(kind=c_char), optional :: path(*)
        integer(c_size_t), value :: index
        type(c_ptr) :: name
        integer(c_int) :: c_rlink_get_primitive
    end function
    function c_rlink_step(context, processors, rule, combine, body, user) bind(c, &
            name="rlink_step")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: processors
        integer(c_int), value :: rule
        type(c_funptr), value :: combine
        type(c_funptr), value :: body
        type(c_ptr), value :: user
        integer(c_int) :: c_rlink_step
    end function
    subroutine c_rlink_write(processor, word, value, size) bind(c, name="rlink_write")
        import
        type(c_ptr), value :: processor
        type(*), optional :: word(*)
        type(*), optional :: value(*)
        integer(c_size_t), value :: size
    end subroutine
    function c_rlink_combiner(type, operation) bind(c, name="rlink_combiner")
        import
        integer(c_int), value :: type
        integer(c_int), value :: operation
        type(c_funptr) :: c_rlink_combiner
    end function
    function c_rlink_apply_step(context, model, rule, combine, user, reads, read_count, writes, &
            write_count, verdict) bind(c, name="rlink_apply_step")
        import
        type(c_ptr), value :: context
        integer(c_int), value :: model
        integer(c_int), value :: rule
        type(c_funptr), value :: combine
        type(c_ptr), value :: user
        type(c_ptr), value :: reads
        integer(c_size_t), value :: read_count
        type(c_ptr), value :: writes
        integer(c_size_t), value :: write_count
        type(c_ptr), value :: verdict
        integer(c_int) :: c_rlink_apply_step
    end function
    function c_rlink_count_parallel_steps(context, processors, steps) bind(c, &
            name="rlink_count_parallel_steps")
        import
        type(c_ptr), value :: context
        integer(c_size_t), value :: processors
        integer(c_size_t), value :: steps
        integer(c_int) :: c_rlink_count_parallel_steps
    end function
    function c_rlink_euler_tour(context, parents, next_siblings, count, tour) bind(c, &
            name="rlink_euler_tour")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: parents(*)
        integer(c_int32_t), optional :: next_siblings(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: tour(*)
        integer(c_int) :: c_rlink_euler_tour
    end function
    function c_rlink_number_tour(context, tour, count, depths, preorder, postorder, sizes) bind(c, &
            name="rlink_number_tour")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: tour(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: depths(*)
        integer(c_int32_t), optional :: preorder(*)
        integer(c_int32_t), optional :: postorder(*)
        integer(c_int32_t), optional :: sizes(*)
        integer(c_int) :: c_rlink_number_tour
    end function
    function c_rlink_read_parents(context, tour, count, size, items, results) bind(c, &
            name="rlink_read_parents")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: tour(*)
        integer(c_size_t), value :: count
        integer(c_size_t), value :: size
        type(*), optional :: items(*)
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_read_parents
    end function
    function c_rlink_read_roots(context, tour, count, size, items, results) bind(c, &
            name="rlink_read_roots")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: tour(*)
        integer(c_size_t), value :: count
        integer(c_size_t), value :: size
        type(*), optional :: items(*)
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_read_roots
    end function
    function c_rlink_fold_tour_paths(context, tour, count, type, values, operation, results) &
            bind(c, name="rlink_fold_tour_paths")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: tour(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: type
        type(*), optional :: values(*)
        integer(c_int), value :: operation
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_fold_tour_paths
    end function
    function c_rlink_fold_tour_subtrees(context, tour, count, type, values, operation, results) &
            bind(c, name="rlink_fold_tour_subtrees")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: tour(*)
        integer(c_size_t), value :: count
        integer(c_int), value :: type
        type(*), optional :: values(*)
        integer(c_int), value :: operation
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_fold_tour_subtrees
    end function
    function c_rlink_fold_tour_paths_with(context, tour, count, op, values, results) bind(c, &
            name="rlink_fold_tour_paths_with")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: tour(*)
        integer(c_size_t), value :: count
        type(c_ptr), value :: op
        type(*), optional :: values(*)
        type(*), optional :: results(*)
        integer(c_int) :: c_rlink_fold_tour_paths_with
    end function
    function c_rlink_common_ancestors_on_walk(context, walk, depths, partners, length, ancestors) &
            bind(c, name="rlink_common_ancestors_on_walk")
        import
        type(c_ptr), value :: context
        integer(c_int32_t), optional :: walk(*)
        integer(c_int32_t), optional :: depths(*)
        integer(c_int32_t), optional :: partners(*)
        integer(c_size_t), value :: length
        integer(c_int32_t), optional :: ancestors(*)
        integer(c_int) :: c_rlink_common_ancestors_on_walk
    end function
    function c_rlink_route_options_create(context, options) bind(c, &
            name="rlink_route_options_create")
        import
        type(c_ptr), value :: context
        type(c_ptr) :: options
        integer(c_int) :: c_rlink_route_options_create
    end function
    subroutine c_rlink_route_options_free(options) bind(c, name="rlink_route_options_free")
        import
        type(c_ptr), value :: options
    end subroutine
    function c_rlink_set_route_turn_cost(context, options, turn_cost) bind(c, &
            name="rlink_set_route_turn_cost")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: options
        real(c_double), value :: turn_cost
        integer(c_int) :: c_rlink_set_route_turn_cost
    end function
    function c_rlink_set_route_start_heading(context, options, heading) bind(c, &
            name="rlink_set_route_start_heading")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: options
        integer(c_int), value :: heading
        integer(c_int) :: c_rlink_set_route_start_heading
    end function
    function c_rlink_set_route_end_heading(context, options, heading) bind(c, &
            name="rlink_set_route_end_heading")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: options
        integer(c_int), value :: heading
        integer(c_int) :: c_rlink_set_route_end_heading
    end function
    function c_rlink_set_route_headings(context, options, starts, start_count, ends, end_count) &
            bind(c, name="rlink_set_route_headings")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: options
        type(c_ptr), value :: starts
        integer(c_size_t), value :: start_count
        type(c_ptr), value :: ends
        integer(c_size_t), value :: end_count
        integer(c_int) :: c_rlink_set_route_headings
    end function
    function c_rlink_set_route_stubs(context, options, stubs) bind(c, &
            name="rlink_set_route_stubs")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: options
        logical(c_bool), value :: stubs
        integer(c_int) :: c_rlink_set_route_stubs
    end function
    function c_rlink_set_route_nearest(context, options, nearest) bind(c, &
            name="rlink_set_route_nearest")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: options
        logical(c_bool), value :: nearest
        integer(c_int) :: c_rlink_set_route_nearest
    end function
    function c_rlink_set_route_waypoints(context, options, waypoints, count) bind(c, &
            name="rlink_set_route_waypoints")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: options
        real(c_double), optional :: waypoints(*)
        integer(c_size_t), value :: count
        integer(c_int) :: c_rlink_set_route_waypoints
    end function
    function c_rlink_set_route_centered(context, options, centered) bind(c, &
            name="rlink_set_route_centered")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: options
        logical(c_bool), value :: centered
        integer(c_int) :: c_rlink_set_route_centered
    end function
    function c_rlink_set_route_apart(context, options, distance) bind(c, &
            name="rlink_set_route_apart")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: options
        real(c_double), value :: distance
        integer(c_int) :: c_rlink_set_route_apart
    end function
    function c_rlink_find_route(context, region, starts, start_count, ends, end_count, options, &
            route) bind(c, name="rlink_find_route")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        real(c_double), optional :: starts(*)
        integer(c_size_t), value :: start_count
        real(c_double), optional :: ends(*)
        integer(c_size_t), value :: end_count
        type(c_ptr), value :: options
        type(c_ptr) :: route
        integer(c_int) :: c_rlink_find_route
    end function
    subroutine c_rlink_route_free(route) bind(c, name="rlink_route_free")
        import
        type(c_ptr), value :: route
    end subroutine
    function c_rlink_index_routes(context, index, from, to, count, options, routes) bind(c, &
            name="rlink_index_routes")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: index
        real(c_double), optional :: from(*)
        real(c_double), optional :: to(*)
        integer(c_size_t), value :: count
        type(c_ptr), value :: options
        type(c_ptr) :: routes
        integer(c_int) :: c_rlink_index_routes
    end function
    subroutine c_rlink_routes_free(routes) bind(c, name="rlink_routes_free")
        import
        type(c_ptr), value :: routes
    end subroutine
    function c_rlink_find_nearest(context, region, from, points, count, nearest) bind(c, &
            name="rlink_find_nearest")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        real(c_double), optional :: from(*)
        real(c_double), optional :: points(*)
        integer(c_size_t), value :: count
        real(c_double), optional :: nearest(*)
        integer(c_int) :: c_rlink_find_nearest
    end function
    function c_rlink_vertex_distances_from_boxes(context, region, sources, count, links) bind(c, &
            name="rlink_vertex_distances_from_boxes")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        real(c_double), optional :: sources(*)
        integer(c_size_t), value :: count
        integer(c_int32_t), optional :: links(*)
        integer(c_int) :: c_rlink_vertex_distances_from_boxes
    end function
    function c_rlink_map_create_from_boxes(context, region, sources, count, map) bind(c, &
            name="rlink_map_create_from_boxes")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        real(c_double), optional :: sources(*)
        integer(c_size_t), value :: count
        type(c_ptr) :: map
        integer(c_int) :: c_rlink_map_create_from_boxes
    end function
    function c_rlink_start_recording(context) bind(c, name="rlink_start_recording")
        import
        type(c_ptr), value :: context
        integer(c_int) :: c_rlink_start_recording
    end function
    function c_rlink_finish_recording(context, recording) bind(c, name="rlink_finish_recording")
        import
        type(c_ptr), value :: context
        type(c_ptr) :: recording
        integer(c_int) :: c_rlink_finish_recording
    end function
    function c_rlink_measure_fork(context, seconds) bind(c, name="rlink_measure_fork")
        import
        type(c_ptr), value :: context
        real(c_double), optional :: seconds(*)
        integer(c_int) :: c_rlink_measure_fork
    end function
    function c_rlink_replay(context, recording, processors, fork_seconds, schedule) bind(c, &
            name="rlink_replay")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: recording
        integer(c_int), value :: processors
        real(c_double), value :: fork_seconds
        type(c_ptr) :: schedule
        integer(c_int) :: c_rlink_replay
    end function
    function c_rlink_write_timeline(context, schedule, path) bind(c, name="rlink_write_timeline")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: schedule
        character(kind=c_char), optional :: path(*)
        integer(c_int) :: c_rlink_write_timeline
    end function
    subroutine c_rlink_recording_free(recording) bind(c, name="rlink_recording_free")
        import
        type(c_ptr), value :: recording
    end subroutine
    subroutine c_rlink_schedule_free(schedule) bind(c, name="rlink_schedule_free")
        import
        type(c_ptr), value :: schedule
    end subroutine
    function c_rlink_index_create_for(context, region, use, options, index) bind(c, &
            name="rlink_index_create_for")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        integer(c_int), value :: use
        type(c_ptr), value :: options
        type(c_ptr) :: index
        integer(c_int) :: c_rlink_index_create_for
    end function
    function c_rlink_index_bytes(index) bind(c, name="rlink_index_bytes")
        import
        type(c_ptr), value :: index
        integer(c_size_t) :: c_rlink_index_bytes
    end function
    function c_rlink_index_route(context, index, starts, start_count, ends, end_count, options, &
            route) bind(c, name="rlink_index_route")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: index
        real(c_double), optional :: starts(*)
        integer(c_size_t), value :: start_count
        real(c_double), optional :: ends(*)
        integer(c_size_t), value :: end_count
        type(c_ptr), value :: options
        type(c_ptr) :: route
        integer(c_int) :: c_rlink_index_route
    end function
    function c_rlink_index_link_matrix(context, index, starts, start_count, ends, end_count, &
            matrix) bind(c, name="rlink_index_link_matrix")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: index
        real(c_double), optional :: starts(*)
        integer(c_size_t), value :: start_count
        real(c_double), optional :: ends(*)
        integer(c_size_t), value :: end_count
        type(c_ptr) :: matrix
        integer(c_int) :: c_rlink_index_link_matrix
    end function
    function c_rlink_index_route_matrix(context, index, starts, start_count, ends, end_count, &
            options, matrix) bind(c, name="rlink_index_route_matrix")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: index
        real(c_double), optional :: starts(*)
        integer(c_size_t), value :: start_count
        real(c_double), optional :: ends(*)
        integer(c_size_t), value :: end_count
        type(c_ptr), value :: options
        type(c_ptr) :: matrix
        integer(c_int) :: c_rlink_index_route_matrix
    end function
    subroutine c_rlink_matrix_free(matrix) bind(c, name="rlink_matrix_free")
        import
        type(c_ptr), value :: matrix
    end subroutine
    function c_rlink_field_create(context, region, sources, count, options, field) bind(c, &
            name="rlink_field_create")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        real(c_double), optional :: sources(*)
        integer(c_size_t), value :: count
        type(c_ptr), value :: options
        type(c_ptr) :: field
        integer(c_int) :: c_rlink_field_create
    end function
    function c_rlink_field_costs(context, field, points, count, costs) bind(c, &
            name="rlink_field_costs")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: field
        real(c_double), optional :: points(*)
        integer(c_size_t), value :: count
        real(c_double), optional :: costs(*)
        integer(c_int) :: c_rlink_field_costs
    end function
    function c_rlink_field_vertex_costs(context, field, costs) bind(c, &
            name="rlink_field_vertex_costs")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: field
        real(c_double), optional :: costs(*)
        integer(c_int) :: c_rlink_field_vertex_costs
    end function
    function c_rlink_field_cell_costs(context, field, costs) bind(c, &
            name="rlink_field_cell_costs")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: field
        real(c_double), optional :: costs(*)
        integer(c_int) :: c_rlink_field_cell_costs
    end function
    function c_rlink_field_route(context, field, to, route) bind(c, name="rlink_field_route")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: field
        type(c_rlink_point), value :: to
        type(c_ptr) :: route
        integer(c_int) :: c_rlink_field_route
    end function
    subroutine c_rlink_field_free(field) bind(c, name="rlink_field_free")
        import
        type(c_ptr), value :: field
    end subroutine
    function c_rlink_point_depths(context, region, points, count, depths) bind(c, &
            name="rlink_point_depths")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        real(c_double), optional :: points(*)
        integer(c_size_t), value :: count
        real(c_double), optional :: depths(*)
        integer(c_int) :: c_rlink_point_depths
    end function
    function c_rlink_find_depths(context, region, part, depths) bind(c, name="rlink_find_depths")
        import
        type(c_ptr), value :: context
        type(c_ptr), value :: region
        integer(c_int32_t), value :: part
        type(c_ptr) :: depths
        integer(c_int) :: c_rlink_find_depths
    end function
    subroutine c_rlink_depths_free(depths) bind(c, name="rlink_depths_free")
        import
        type(c_ptr), value :: depths
    end subroutine
end interface

# The traced library: the same sources, compiled to call the tracer at each load and store.
#
# traced_library  links a program with it, and leaves internal functions reachable;
# traced_code     also traces the program's own code;
# traced_io       adds the readers and writers.

has_tracer = get_option('tracer').disable_auto_if(meson.is_subproject()).require(
  get_option('b_sanitize') == 'none' and host_machine.system() == 'linux'
  and cc.compiles('int traced;', args: '-fsanitize=thread', name: '-fsanitize=thread'),
  error_message: 'the tracer needs Linux, a compiler with -fsanitize=thread, and no sanitizer',
).allowed()

# The compiler must leave these as calls, for the linker to send them through the tracer.
trace_link_arg = '-Wl'
call_args = ['-DRLINK_TRACING', '-U_FORTIFY_SOURCE']
foreach name : ['memcpy', 'memmove', 'memset', 'memcmp', 'memchr']
  trace_link_arg += ',--wrap=' + name
  call_args += '-fno-builtin-' + name
endforeach
# Behind -Wp the flag reaches the compiler proper, and a command that also links adds no sanitizer.
user_trace_args = ['-Wp,-fsanitize=thread'] + call_args

if not has_tracer
  subdir_done()
endif

# -O1 compiles quickly, keeps locals in registers, and merges no accesses into vectors.
trace_args = ['-fsanitize=thread', '-O1', '-g1'] + call_args + cc.get_supported_arguments(
  '-Wno-tsan',
  '-Wno-maybe-uninitialized',
  '-Wno-pass-failed',
)
# Only the primitives tell the tracer when they are called.
unannounced = (
  cc.get_id() == 'gcc' ? ['--param=tsan-instrument-func-entry-exit=0']
  : ['-fno-sanitize-thread-func-entry-exit']
)

groups = {
  'runtime': [runtime_sources + tracer_sources, prim_args + ['-DRLINK_TRACED'], core_dependencies],
  'primitives': [primitive_sources, prim_args + trace_args, core_dependencies],
  'geometry': [geometry_sources, trace_args + unannounced, []],
}
if has_io
  groups += {'io': [io_sources, trace_args + unannounced, io_dependencies]}
endif
traced_archives = []
foreach name, group : groups
  traced_archives += static_library(
    'traced-' + name,
    group[0],
    c_args: library_args + group[1],
    include_directories: internal_headers,
    dependencies: group[2],
    gnu_symbol_visibility: 'hidden',
    pic: true,
    build_by_default: false,
  )
endforeach
traced_core = [traced_archives[0], traced_archives[1], traced_archives[2]]

# All of it is linked, so that none is taken from the normal library if a program names that too.
traced_library = declare_dependency(
  link_whole: traced_core,
  link_args: trace_link_arg,
  include_directories: internal_headers,
  dependencies: core_dependencies,
)
traced_code = declare_dependency(compile_args: trace_args, dependencies: traced_library)
if has_io
  traced_io = declare_dependency(
    link_whole: traced_archives[3],
    dependencies: [traced_library, io_dependencies],
  )
endif

# The readers are an object apart, which a program that reads no file leaves out.
objects = []
foreach name, archives : {'core': traced_core} + (has_io ? {'io': traced_archives[3]} : {})
  joined = custom_target(input: archives, output: name + '-joined.o', command: join_objects)
  objects += custom_target(input: joined, output: name + '.o', command: seal_object)
endforeach
static_library('rlink-trace', objects, pic: true, install: true)

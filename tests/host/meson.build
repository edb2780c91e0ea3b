# The linker sends the library's scratch allocations and its polls for a cancel through faults.c.
interception = declare_dependency(
  compile_args: [
    '-DPUBLIC_HEADERS="@0@"'.format(meson.project_source_root() / 'include' / 'rlink'),
  ]
  + (is_disabler(io_internal) ? [] : ['-DHAS_IO']),
  link_args: [
    '-Wl,--wrap=rlink_private_@0@_scratch_array'.format(release),
    '-Wl,--wrap=rlink_private_@0@_cancel_requested'.format(release),
  ],
)
suites += {
  'host': {
    'sources': files('arguments.c', 'calls.c', 'faults.c', 'trial.c'),
    'dependencies': [interception] + (is_disabler(io_internal) ? [] : [io_internal]),
  },
}

if host_machine.system() != 'linux'
  subdir_done()
endif

guest_args = hwloc.found() ? ['-DHAS_HWLOC'] : []
localedef = find_program('localedef', required: false)
if localedef.found()
  # It returns 1 to warn that the locale defines nothing but numbers.
  made = run_command(
    localedef,
    ['--quiet', '--force', '--inputfile', files('comma.locale')],
    meson.current_build_dir() / 'comma',
    check: false,
  )
  if made.returncode() <= 1
    guest_args += '-DCOMMA_LOCALE_PATH="@0@"'.format(meson.current_build_dir())
  endif
endif

# LLVM's runtime also serves code from GCC, if it is linked ahead of GCC's own.
runtimes = {'': []}
llvm_runtime = cc.find_library('omp5', required: false)
if has_openmp and cc.get_id() == 'gcc' and llvm_runtime.found()
  runtimes += {
    '-llvm': declare_dependency(
      compile_args: '-DEXPECT_LLVM_RUNTIME',
      dependencies: llvm_runtime,
    ),
  }
endif

# Each is a source, its arguments for compiling and for linking, and the libraries that it links.
plain_hosts = {'pool': ['pool.c', [], ['-Wl,--wrap=pthread_create'], core_internal]}
openmp_hosts = {
  'guest': ['guest.c', guest_args, [], [core_internal, openmp]],
  'openmp': ['openmp.c', [], [], [core_internal, openmp]],
}
if kinds != 'static'
  library_path = '-DSHARED_LIBRARY="@0@"'.format(shared_libraries[0].full_path())
  openmp_hosts += {'loader': ['loader.c', [library_path], [], [openmp, dependency('threads')]]}
  plain_hosts += {'plain': ['plain.c', [library_path], [], dependency('threads')]}
endif

# The sanitizers of two compilers do not mix.
if add_languages('cpp', required: false, native: false)
  if meson.get_compiler('cpp').get_id() == cc.get_id()
    tbb = dependency('tbb', required: false)
    cpp_args = tbb.found() ? ['-DHAS_TBB'] : []
    plain_hosts += {'cpp': ['lambdas.cpp', cpp_args, [], [core_internal, tbb]]}
    openmp_hosts += {'cpp-openmp': ['lambdas.cpp', [], [], [core_internal, openmp]]}
  endif
endif

libdl = cc.find_library('dl', required: false)
foreach suffix, runtime : runtimes
  foreach name, host : (suffix == '' ? plain_hosts : {}) + (has_openmp ? openmp_hosts : {})
    test(
      name + suffix,
      executable(
        'unit-' + name + suffix,
        [host[0], 'scenario.c'],
        c_args: host[1],
        cpp_args: host[1],
        link_args: host[2],
        include_directories: [test_headers, public_headers],
        dependencies: [runtime, host[3], libdl],
        build_by_default: false,
      ),
      depends: shared_libraries,
      suite: 'unit',
      env: {
        # LLVM's runtime leaks the text of its warnings. The host suite looks for rlink's leaks.
        'ASAN_OPTIONS': 'detect_leaks=0',
        'UBSAN_OPTIONS': 'halt_on_error=1',
        'OMP_WAIT_POLICY': 'passive',
      },
      timeout: 600,
    )
  endforeach
endforeach

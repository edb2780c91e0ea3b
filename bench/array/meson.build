bench_sources += files('by_key.c', 'kernels.c', 'order.c', 'sort.c', 'sums.c')

if has_cpp
  tbb = dependency('tbb', required: false)
  if tbb.found()
    bench_sources += files('rival_tbb.cpp')
    bench_dependencies += tbb
    bench_args += '-DRLINK_BENCH_TBB'
  endif

  vqsort = dependency('libhwy-contrib', required: false)
  if vqsort.found()
    bench_sources += files('rival_vqsort.cpp')
    bench_dependencies += [vqsort, dependency('libhwy')]
    bench_args += '-DRLINK_BENCH_VQSORT'
  endif

  if has_openmp and meson.get_compiler('cpp').check_header(
    'parallel/algorithm',
    dependencies: openmp,
  )
    bench_sources += files('rival_gnu.cpp')
    bench_args += '-DRLINK_BENCH_GNU_PARALLEL'
  endif

  atomic = cc.find_library('atomic', required: false)
  if has_openmp and atomic.found() and meson.get_compiler('cpp').check_header(
    'ips4o/ips4o.hpp',
    dependencies: openmp,
  )
    bench_sources += files('rival_ips4o.cpp')
    bench_dependencies += atomic
    bench_args += '-DRLINK_BENCH_IPS4O'
  endif
endif

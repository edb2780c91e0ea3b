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
endif

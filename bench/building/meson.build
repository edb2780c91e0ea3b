bench_sources += files('build.c')

if has_cpp and dependency('boost', required: false).found()
  bench_sources += files('rival_boost.cpp')
  bench_args += '-DRLINK_BENCH_BOOST_UNION'
endif

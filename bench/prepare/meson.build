bench_sources += files('locate.c', 'prepare.c')

if has_cpp and dependency('boost', required: false).found()
  bench_sources += files('rival_boost.cpp')
  bench_args += '-DRLINK_BENCH_BOOST'
endif

geos_for_validity = dependency('geos', version: '>= 3.10', required: false)
if geos_for_validity.found()
  bench_sources += files('rival_geos.c')
  bench_dependencies += geos_for_validity
  bench_args += '-DRLINK_BENCH_GEOS_VALIDITY'
endif

if not has_readers
  subdir_done()
endif

bench_sources += files('growth.c', 'wkt.c')

geos_for_reading = dependency('geos', required: false)
if geos_for_reading.found()
  bench_dependencies += geos_for_reading
  bench_args += '-DRLINK_BENCH_GEOS_READER'
endif

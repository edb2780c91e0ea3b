if has_readers
  bench_sources += files('file_to_answer.c', 'image.c', 'launch.c')
endif

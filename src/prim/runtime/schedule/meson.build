runtime_sources += files('names.c', 'record.c', 'replay.c', 'timeline.c')

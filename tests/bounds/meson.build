if has_tracer
  bounds_page = declare_dependency(
    compile_args: '-DBOUNDS_PAGE="@0@"'.format(meson.project_source_root() / 'docs/bounds.md'),
  )
  suites += {
    'bounds': {
      'sources': files('hot_words.c', 'jobs.c', 'primitives.c', 'table.c'),
      'dependencies': [traced_library, bounds_page],
    },
  }
endif

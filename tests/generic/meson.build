generic_support = files('../tree/shapes.c', 'algebra.c')
suites += {
  'generic': {'sources': generic_support + files('bad_input.c', 'components.c', 'results.c')},
}

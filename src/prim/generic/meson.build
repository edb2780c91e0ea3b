core_sources += files(
  'components.c',
  'contraction.c',
  'folds.c',
  'generic_calls.c',
  'hooking.c',
  'jump.c',
  'merge_sort.c',
  'scan_with.c',
  'shunt.c',
  'union_find.c',
)

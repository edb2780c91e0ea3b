core_sources += files(
  'components.c',
  'contraction.c',
  'generic_calls.c',
  'hooking.c',
  'merge_sort.c',
  'pieces.c',
  'shunt.c',
  'union_find.c',
)

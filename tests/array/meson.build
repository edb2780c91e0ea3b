suites += {
  'array': {
    'sources': files('arrays.c', 'bad_input.c', 'cost.c', 'gather.c', 'long.c', 'order.c', 'sort.c', 'sums.c'),
  },
}
race_programs += {'array': {'sources': files('race.c')}}

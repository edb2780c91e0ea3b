tree_support = files('agree.c', 'shapes.c')
suites += {'tree': {'sources': tree_support + files('bad_input.c', 'cliffs.c', 'cost.c', 'results.c', 'tours.c')}}
race_programs += {'tree': {'sources': tree_support + files('race.c')}}

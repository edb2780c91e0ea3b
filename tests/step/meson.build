suites += {'step': {'sources': files('replay.c', 'rules.c')}}

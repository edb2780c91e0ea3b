suites += {'step': {'sources': files('record.c', 'replay.c', 'rules.c')}}

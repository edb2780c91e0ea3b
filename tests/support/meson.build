test_support = declare_dependency()

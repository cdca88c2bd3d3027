lmf_file_tests(typesystems)
lmf_unit_tests(typesystems SOURCES lattice_test.cpp programs_test.cpp LINK lmf_generators lmf_subtyping)
lmf_file_tests(typesystems.examples "${PROJECT_SOURCE_DIR}/examples/type-systems")

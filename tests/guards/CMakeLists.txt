lmf_file_tests(guards)
lmf_unit_tests(guards SOURCES guards_test.cpp)

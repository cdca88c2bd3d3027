lmf_builtin(strictness SOURCES demand.cpp strictness.cpp)

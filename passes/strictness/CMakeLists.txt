lmf_builtin(strictness SOURCES counters.cpp demand.cpp strictness.cpp)

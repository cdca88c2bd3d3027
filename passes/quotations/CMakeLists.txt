lmf_builtin(quotations SOURCES quotations.cpp slips.cpp text.cpp)

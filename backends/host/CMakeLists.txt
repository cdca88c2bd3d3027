lmf_library(host SOURCES constructor_table.cpp host.cpp read_back.cpp LINK lmf_framework lmf_heap)

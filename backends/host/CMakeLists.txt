lmf_kit(host SOURCES constructor_table.cpp host.cpp read_back.cpp words.cpp LINK lmf_heap)

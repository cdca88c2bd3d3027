lmf_library(heap SOURCES heap.cpp mapping.cpp runtime.cpp show.cpp LINK Threads::Threads)
lmf_offer_to_plugins(heap)

lmf_library(process SOURCES process.cpp LINK Threads::Threads)

lmf_builtin(systemf SOURCES systemf.cpp LINK lmf_bidirectional)

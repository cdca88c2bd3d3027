lmf_builtin(stlc SOURCES stlc.cpp LINK lmf_bidirectional)

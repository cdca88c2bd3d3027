lmf_builtin(algebraic SOURCES algebraic.cpp chains.cpp infer.cpp interface.cpp messages.cpp patterns.cpp
                              reader.cpp simplify.cpp solver.cpp table.cpp types.cpp writer.cpp
            LINK lmf_typing)

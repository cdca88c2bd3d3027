lmf_builtin(cxx SOURCES compiler.cpp cxx.cpp errors.cpp object.cpp reader.cpp sites.cpp
                        spelled.cpp writers.cpp
            LINK lmf_cpp lmf_process absl::strings)

lmf_builtin(eval SOURCES captures.cpp emitter.cpp eval.cpp machine.cpp nodes.cpp
                         prepare_expressions.cpp prepare_values.cpp stepper.cpp
            LINK lmf_host)

# Nodes pass control by C++ tail calls, which must be jumps in every kind of build. Their loops are
# short, and best unrolled.
set(LMF_NODE_FLAGS -O3 -foptimize-sibling-calls -fno-stack-protector -fno-tree-vectorize
    CACHE INTERNAL "")
set_source_files_properties(nodes.cpp PROPERTIES COMPILE_OPTIONS "${LMF_NODE_FLAGS}")

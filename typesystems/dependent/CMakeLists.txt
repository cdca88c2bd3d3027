lmf_builtin(dependent
  SOURCES applications.cpp budget.cpp choices.cpp coverage.cpp declarations.cpp definitions.cpp
          dependent.cpp derivations.cpp display.cpp elaborator.cpp erase.cpp evaluator.cpp families.cpp
          foreign.cpp heap.cpp messages.cpp patterns.cpp primitives.cpp quote.cpp refiner.cpp structures.cpp
          table.cpp unifier.cpp
  LINK lmf_typing absl::flat_hash_map absl::flat_hash_set)

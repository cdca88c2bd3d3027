lmf_kit(cpp SOURCES names.cpp print.cpp tree.cpp LINK absl::strings)

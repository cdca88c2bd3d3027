lmf_kit(cpp SOURCES names.cpp mentions.cpp print.cpp tree.cpp LINK absl::strings)

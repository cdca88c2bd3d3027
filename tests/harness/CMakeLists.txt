lmf_library(harness SOURCES harness.cpp LINK lmf_tools)
target_compile_definitions(lmf_harness PRIVATE "LMF_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")

add_library(lmf_file_test OBJECT file_test.cpp)
target_link_libraries(lmf_file_test PUBLIC lmf_harness absl::strings)
add_executable(file_test)
target_link_libraries(file_test PRIVATE lmf_file_test)

lmf_library(harness SOURCES harness.cpp LINK lmf_tools)
target_compile_definitions(lmf_harness PRIVATE "LMF_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")

add_executable(file_test file_test.cpp)
target_link_libraries(file_test PRIVATE lmf_harness absl::strings)

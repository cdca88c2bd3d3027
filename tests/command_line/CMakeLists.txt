lmf_file_tests(command_line "${CMAKE_CURRENT_SOURCE_DIR}/pipelines")
lmf_unit_tests(command_line SOURCES command_line_test.cpp)
add_test(NAME command_line.surroundings COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/surroundings" $<TARGET_FILE:lmf>)

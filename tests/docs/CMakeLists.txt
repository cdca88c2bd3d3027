add_test(NAME docs.examples COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" $<TARGET_FILE:lmf> $<TARGET_FILE_DIR:gradual>)

lmf_unit_tests(editors SOURCES format_test.cpp rename_test.cpp server_test.cpp
               LINK lmf_tools nlohmann_json::nlohmann_json)
target_compile_definitions(editors_test PRIVATE "GRADUAL=\"$<TARGET_FILE:gradual>\""
                           "COMPREHENSIONS=\"$<TARGET_FILE:comprehensions>\""
                           "DO_NOTATION=\"$<TARGET_FILE:do>\""
                           "RANDOM_PROGRAMS=\"$<TARGET_FILE:differential>\"")
add_dependencies(editors_test comprehensions differential do gradual)

foreach(check IN ITEMS neovim emacs pages)
  add_test(NAME editors.${check} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} $<TARGET_FILE:lmf>)
endforeach()

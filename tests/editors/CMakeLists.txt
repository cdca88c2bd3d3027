add_library(remarking MODULE remarking.cpp)
target_link_libraries(remarking PRIVATE lmf::plugin)

lmf_unit_tests(editors SOURCES format_test.cpp rename_test.cpp server_test.cpp
               LINK lmf_tools nlohmann_json::nlohmann_json)
target_compile_definitions(editors_test PRIVATE "GRADUAL=\"$<TARGET_FILE:gradual>\""
                           "COMPREHENSIONS=\"$<TARGET_FILE:comprehensions>\""
                           "DO_NOTATION=\"$<TARGET_FILE:do>\""
                           "REMARKING=\"$<TARGET_FILE:remarking>\""
                           "RANDOM_PROGRAMS=\"$<TARGET_FILE:differential>\"")
add_dependencies(editors_test comprehensions differential do gradual remarking)

foreach(check IN ITEMS neovim emacs pages)
  add_test(NAME editors.${check} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} $<TARGET_FILE:lmf>)
endforeach()

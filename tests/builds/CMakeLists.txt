foreach(check IN ITEMS library meson_recipe expressions several_configurations settles_with_ninja
                       settles_with_make host_tool unit_tests)
  add_test(NAME builds.${check} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} $<TARGET_FILE:lmf>)
endforeach()

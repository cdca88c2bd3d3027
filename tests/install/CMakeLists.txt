foreach(check IN ITEMS installed packaged fetched)
  add_test(NAME install.${check} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} "${PROJECT_BINARY_DIR}")
  # Installing and packaging both write their manifests into the build folder.
  set_tests_properties(install.${check} PROPERTIES RESOURCE_LOCK install_manifest)
endforeach()

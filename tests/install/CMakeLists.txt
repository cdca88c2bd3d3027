foreach(check IN ITEMS installed packaged crossed fetched fetched_across configured)
  add_test(NAME install.${check} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/check" ${check} "${PROJECT_BINARY_DIR}")
endforeach()
# Installing and packaging both write their manifests into the build folder.
set_tests_properties(install.installed install.packaged install.crossed
                     PROPERTIES RESOURCE_LOCK install_manifest)

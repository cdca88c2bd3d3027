# What other projects see of lmf, whether they install it or fetch it:
#   lmf::cli     the executable
#   lmf::plugin  what a plugin links: the framework and the kits
#   lmf::lmf     the library, for a program that embeds lmf
include(CMakePackageConfigHelpers)

get_property(public_headers GLOBAL PROPERTY LMF_PUBLIC_HEADERS)
list(APPEND public_headers "${PROJECT_SOURCE_DIR}/tools/include")
add_library(lmf_plugin INTERFACE)
target_compile_features(lmf_plugin INTERFACE cxx_std_20)
target_include_directories(lmf_plugin INTERFACE "$<BUILD_INTERFACE:${public_headers}>"
                                                $<INSTALL_INTERFACE:include>)
target_link_libraries(lmf_shared PUBLIC lmf_plugin)
set_target_properties(lmf PROPERTIES EXPORT_NAME cli)
set_target_properties(lmf_plugin PROPERTIES EXPORT_NAME plugin)
set_target_properties(lmf_shared PROPERTIES EXPORT_NAME lmf OUTPUT_NAME lmf
                                            SOVERSION ${PROJECT_VERSION})
add_executable(lmf::cli ALIAS lmf)
add_library(lmf::plugin ALIAS lmf_plugin)
add_library(lmf::lmf ALIAS lmf_shared)
include("${CMAKE_CURRENT_LIST_DIR}/LmfGenerate.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/LmfAddTests.cmake")

# `lib` is not left to GNUInstallDirs, since lmf finds its own plugins there.
install(TARGETS lmf EXPORT lmf_cli RUNTIME DESTINATION bin)
install(EXPORT lmf_cli NAMESPACE lmf:: FILE lmf-cli.cmake DESTINATION lib/cmake/lmf)
install(TARGETS lmf_plugin lmf_shared EXPORT lmf LIBRARY DESTINATION lib)
install(EXPORT lmf NAMESPACE lmf:: FILE lmf-targets.cmake DESTINATION lib/cmake/lmf)
# The executable runs on the machine that builds, so it serves a project for any target.
write_basic_package_version_file(lmf-config-version.cmake COMPATIBILITY AnyNewerVersion
                                 ARCH_INDEPENDENT)
install(FILES cmake/lmf-config.cmake cmake/LmfAddTests.cmake cmake/LmfArguments.cmake
              cmake/LmfGenerate.cmake cmake/LmfListTests.cmake
              "${PROJECT_BINARY_DIR}/lmf-config-version.cmake" DESTINATION lib/cmake/lmf)
install(DIRECTORY ${public_headers} DESTINATION .)
install(DIRECTORY pipelines DESTINATION share/lmf FILES_MATCHING PATTERN *.yaml)
install(DIRECTORY editors DESTINATION share/lmf PATTERN node_modules EXCLUDE)
install(DIRECTORY docs/ DESTINATION share/doc/lmf)
install(FILES LICENSE DESTINATION share/doc/lmf RENAME copyright)
install(FILES tools/lmf.1 DESTINATION share/man/man1)
install(FILES tools/completion.bash DESTINATION share/bash-completion/completions RENAME lmf)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The lmf project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++ | c++-compiler")
  include(CPack)
endif()

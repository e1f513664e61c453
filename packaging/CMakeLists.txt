# The installed tree, and the Debian package of it. The program finds ../share/deeprepair from its
# own place, so the tree can be moved.
add_executable(describe describe.c)
target_link_libraries(describe PRIVATE dr_cli)

function(install_description kind folder name)
  set(file ${CMAKE_CURRENT_BINARY_DIR}/${kind}.txt)
  add_custom_command(OUTPUT ${file} DEPENDS describe COMMAND describe ${kind} > ${file})
  add_custom_target(describe_${kind} DEPENDS ${file})
  add_dependencies(installable describe_${kind})
  install(FILES ${file} DESTINATION ${folder} RENAME ${name})
endfunction()

add_custom_target(installable ALL DEPENDS deeprepair)
set(ZSH_FOLDER share/zsh/site-functions CACHE STRING "Where zsh's completions go, below the prefix")
install_description(man share/man/man1 deeprepair.1)
install_description(bash share/bash-completion/completions deeprepair)
install_description(zsh ${ZSH_FOLDER} _deeprepair)

install(TARGETS deeprepair DESTINATION bin)
install(DIRECTORY ${SHARE} DESTINATION share)
install(DIRECTORY ../docs DESTINATION share/doc/deeprepair)
install(FILES ../README.md ../CHANGELOG.md DESTINATION share/doc/deeprepair)
install(FILES ../LICENSE DESTINATION share/doc/deeprepair RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The deeprepair project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "finds patches that make failing Java tests pass")
set(CPACK_PACKAGE_DESCRIPTION
    "Given a project with a failing test, it finds a small patch with which the\nwhole suite passes. It tries fix templates, and code from elsewhere in the\nproject.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "default-jdk-headless (>= 2:1.17) | openjdk-17-jdk-headless | java17-sdk-headless, libasm-java")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "junit4, junit5, testng")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "maven, gradle, ant, slurm-client")
include(CPack)

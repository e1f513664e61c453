# Every tests/FOLDER/*_test.c is a cmocka program named FOLDER_NAME_test.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

function(add_tests folder label)
  file(GLOB programs CONFIGURE_DEPENDS ${folder}/*_test.c)
  file(GLOB helpers CONFIGURE_DEPENDS ${folder}/*.c)
  list(FILTER helpers EXCLUDE REGEX "_test\\.c$")
  foreach(program ${programs})
    get_filename_component(name ${program} NAME_WE)
    add_executable(${folder}_${name} ${program} ${helpers})
    target_include_directories(${folder}_${name} PRIVATE .)
    target_link_libraries(${folder}_${name} PRIVATE PkgConfig::CMOCKA ${ARGN})
    add_test(NAME ${folder}_${name} COMMAND ${folder}_${name})
    set_tests_properties(${folder}_${name} PROPERTIES LABELS ${label} TIMEOUT 600)
  endforeach()
endfunction()

add_tests(learn unit dr_learn dr_java)
add_tests(project unit dr_project)

# Every tests/FOLDER/NAME_test.c is a cmocka program named FOLDER_NAME_test. The folder's other C
# files are its helpers. A label is also the target that builds its tests.
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC SOURCE_ROOT="${CMAKE_SOURCE_DIR}"
                                               BUILD_ROOT="${CMAKE_BINARY_DIR}")
target_link_libraries(test_support PUBLIC PkgConfig::CMOCKA dr_cli)
add_dependencies(test_support worker)

add_custom_target(unit)
add_custom_target(e2e DEPENDS installable)

function(add_tests folder label)
  file(GLOB programs CONFIGURE_DEPENDS ${folder}/*_test.c)
  file(GLOB helpers CONFIGURE_DEPENDS ${folder}/*.c)
  list(FILTER helpers EXCLUDE REGEX "_test\\.c$")
  set(libraries test_support)
  if(helpers)
    add_library(${folder}_helpers STATIC ${helpers})
    target_link_libraries(${folder}_helpers PUBLIC test_support)
    set(libraries ${folder}_helpers)
  endif()
  foreach(program ${programs})
    get_filename_component(name ${program} NAME_WE)
    add_executable(${folder}_${name} ${program})
    target_link_libraries(${folder}_${name} PRIVATE ${libraries})
    add_dependencies(${label} ${folder}_${name})
    add_test(NAME ${folder}_${name} COMMAND ${folder}_${name})
    set_tests_properties(${folder}_${name} PROPERTIES LABELS ${label} TIMEOUT 600)
  endforeach()
endfunction()

add_tests(e2e e2e)
foreach(folder base diff project java learn history testing localize search validate inputs
               evidence session repair check report study cli)
  add_tests(${folder} unit)
endforeach()

add_subdirectory(worker)

# Their builds start many JVMs, none of which runs long enough to repay the optimizing compiler.
foreach(name build_verdicts builds gradle languages maven optional_suites second_run spring)
  set_property(TEST e2e_${name}_test PROPERTY ENVIRONMENT JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1)
endforeach()

# `make sanitize` runs these too. A sanitizer's usual exit status, 1, would pass for "no patch".
add_custom_target(quick-e2e DEPENDS deeprepair)
foreach(test e2e_repair_test e2e_check_test e2e_history_test e2e_serve_test)
  add_dependencies(quick-e2e ${test})
  set_property(TEST ${test} APPEND PROPERTY LABELS quick-e2e)
  set_property(TEST ${test} PROPERTY ENVIRONMENT ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99)
endforeach()

# Without DEEPREPAIR_FUZZ the entry points are only compiled, so that they are linted and stay sound.
file(GLOB fuzzers CONFIGURE_DEPENDS */fuzz/*_fuzz.c)
add_executable(protocol_seeds java/fuzz/protocol_seeds.c)
target_link_libraries(protocol_seeds PRIVATE test_support)
add_custom_target(fuzzers DEPENDS protocol_seeds)
foreach(program ${fuzzers})
  get_filename_component(name ${program} NAME_WE)
  if(DEEPREPAIR_FUZZ)
    add_executable(${name} ${program})
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${program})
  endif()
  target_link_libraries(${name} PRIVATE dr_java dr_learn)
  add_dependencies(fuzzers ${name})
endforeach()

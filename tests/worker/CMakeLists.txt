# The JUnit tests in tests/worker/PACKAGE are in the worker's package of that name, and run as
# worker_PACKAGE_test.
file(GLOB sources CONFIGURE_DEPENDS */*Test.java)
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
set(class_path ${SHARE}/worker.jar:${worker_class_path}:${JAR_FOLDER}/hamcrest.jar)
add_custom_command(
  OUTPUT ${classes}/built
  DEPENDS ${sources} ${SHARE}/worker.jar worker
  COMMENT "Building the worker's tests"
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${classes}
  COMMAND ${Java_JAVAC_EXECUTABLE} --release 17 ${javac_flags} -cp ${class_path} -d ${classes}
          ${sources}
  COMMAND ${CMAKE_COMMAND} -E touch ${classes}/built
  VERBATIM)
add_custom_target(worker_tests ALL DEPENDS ${classes}/built)
add_dependencies(unit worker_tests)

file(GLOB packages RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
list(REMOVE_ITEM packages CMakeLists.txt)
foreach(package ${packages})
  file(GLOB names RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${package}/*Test.java)
  list(TRANSFORM names REPLACE "(.*)/(.*)\\.java" "deeprepair.worker.\\1.\\2")
  add_test(NAME worker_${package}_test
           COMMAND ${Java_JAVA_EXECUTABLE} -ea -cp ${classes}:${class_path}
                   org.junit.runner.JUnitCore ${names})
  set_tests_properties(worker_${package}_test PROPERTIES LABELS unit TIMEOUT 600)
endforeach()

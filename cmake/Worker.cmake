# The Java worker, and the other files that the program ships, in share/deeprepair beside it.
find_package(Java 17 REQUIRED COMPONENTS Development)

set(SHARE ${CMAKE_BINARY_DIR}/share/deeprepair)
set(JAR_FOLDER /usr/share/java CACHE PATH "Where the system keeps its jars")

# ASM is shipped. The test frameworks are only compiled against: a project brings its own.
set(worker_class_path)
foreach(name asm-all junit4 testng junit-platform-launcher junit-platform-engine
             junit-platform-commons apiguardian-api)
  if(NOT EXISTS ${JAR_FOLDER}/${name}.jar)
    message(FATAL_ERROR "${JAR_FOLDER}/${name}.jar is missing. Run `make setup` to install it.")
  endif()
  list(APPEND worker_class_path ${JAR_FOLDER}/${name}.jar)
endforeach()
list(JOIN worker_class_path ":" worker_class_path)

# Joining strings through invokedynamic would slow every start of a JVM.
set(javac_flags --release 17 -encoding UTF-8 -XDstringConcat=inline -Xlint:all)
if(DEEPREPAIR_WERROR)
  list(APPEND javac_flags -Werror)
endif()

file(GLOB_RECURSE worker_sources CONFIGURE_DEPENDS worker/*.java)
set(worker_classes ${CMAKE_BINARY_DIR}/worker-classes)
add_custom_command(
  OUTPUT ${SHARE}/worker.jar
  DEPENDS ${worker_sources}
  COMMENT "Building the Java worker"
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${worker_classes}
  COMMAND ${Java_JAVAC_EXECUTABLE} ${javac_flags} -cp ${worker_class_path} -d ${worker_classes}
          ${worker_sources}
  COMMAND ${Java_JAR_EXECUTABLE} --create --no-compress --date=2020-01-01T00:00:00Z --file ${SHARE}/worker.jar -C
          ${worker_classes} .
  VERBATIM)
add_custom_target(worker ALL DEPENDS ${SHARE}/worker.jar)

file(MAKE_DIRECTORY ${SHARE})
file(CREATE_LINK ${JAR_FOLDER}/asm-all.jar ${SHARE}/asm.jar SYMBOLIC)
file(GLOB_RECURSE shipped CONFIGURE_DEPENDS RELATIVE ${CMAKE_SOURCE_DIR}/share share/*)
foreach(name ${shipped})
  configure_file(share/${name} ${SHARE}/${name} COPYONLY)
endforeach()

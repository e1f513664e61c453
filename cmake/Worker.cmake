# The Java worker, and the other files that the program ships, in share/deeprepair beside it.
# The shell's own Java may be the old one that a project needs. -DJAVA_HOME=DIR names a JDK.
if(NOT JAVA_HOME AND NOT Java_JAVAC_EXECUTABLE)
  execute_process(COMMAND ${CMAKE_SOURCE_DIR}/scripts/find-jdk OUTPUT_VARIABLE JAVA_HOME
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
  if(NOT JAVA_HOME)
    message(FATAL_ERROR "No JDK of version 17 or later was found. Run `make setup` to install one, "
                        "or name its folder with -DJAVA_HOME=DIR.")
  endif()
endif()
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
set(javac_flags -encoding UTF-8 -XDstringConcat=inline -Xlint:all)
if(DEEPREPAIR_WERROR)
  list(APPEND javac_flags -Werror)
endif()

file(GLOB_RECURSE worker_sources CONFIGURE_DEPENDS worker/*.java)
# The compiler's half needs Java 17. The rest runs the tests, on the project's own Java, 8 or later.
set(compiler_folders "/worker/deeprepair/worker/(compile|facts)/")
set(compiler_sources ${worker_sources})
set(runner_sources ${worker_sources})
list(FILTER compiler_sources INCLUDE REGEX ${compiler_folders})
list(FILTER runner_sources EXCLUDE REGEX ${compiler_folders})
set(worker_classes ${CMAKE_BINARY_DIR}/worker-classes)
add_custom_command(
  OUTPUT ${SHARE}/worker.jar
  DEPENDS ${worker_sources}
  COMMENT "Building the Java worker"
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${worker_classes}
  # From JDK 21 on, the `options` lint calls release 8 obsolete.
  COMMAND ${Java_JAVAC_EXECUTABLE} --release 8 ${javac_flags} -Xlint:-options
          -cp ${worker_class_path} -d ${worker_classes} ${runner_sources}
  COMMAND ${Java_JAVAC_EXECUTABLE} --release 17 ${javac_flags}
          -cp ${worker_class_path}:${worker_classes} -d ${worker_classes} ${compiler_sources}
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

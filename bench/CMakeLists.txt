# Every bench/NAME_bench.c is a program of that name.
file(GLOB programs CONFIGURE_DEPENDS *_bench.c)
foreach(program ${programs})
  get_filename_component(name ${program} NAME_WE)
  add_executable(${name} ${program})
  target_link_libraries(${name} PRIVATE dr_cli)
  add_dependencies(${name} worker)
endforeach()

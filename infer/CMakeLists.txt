file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c)
add_library(kerf STATIC ${sources})
add_library(kerf::kerf ALIAS kerf)
target_include_directories(kerf PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
set_target_properties(kerf PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
kerf_strict_warnings(kerf)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  # The kernels are vectorised by hand. On the short scalar loops around them, the compiler's own
  # vectors cost more than they save.
  target_compile_options(kerf PRIVATE -ffreestanding -fno-stack-protector -ffp-contract=fast
    -fno-tree-vectorize -fno-tree-slp-vectorize -Wdouble-promotion)
  # A parent project that chose neither a build type nor a level would get unoptimised kernels.
  if(NOT CMAKE_C_FLAGS MATCHES "(^| )-O")
    target_compile_options(kerf PRIVATE $<$<CONFIG:>:-O3>)
  endif()
endif()

# Then the archive can go into a plug-in too. Bare metal is spared the cost.
if(has_shared_libraries)
  set_target_properties(kerf PROPERTIES POSITION_INDEPENDENT_CODE ON)
endif()

if(KERF_SHARED)
  # The shared library exports the functions that the header declares, and no others.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/kerf.h)
  file(STRINGS include/kerf.h declarations REGEX "^[a-z].*kerf_[a-z0-9_]+\\(")
  string(REGEX MATCHALL "kerf_[a-z0-9_]+\\(" functions "${declarations}")
  string(REPLACE "(" "" functions "${functions}")
  set(exports ${CMAKE_CURRENT_BINARY_DIR}/exports.map)
  file(CONFIGURE OUTPUT ${exports} CONTENT "{ global: ${functions}; local: *; };\n")

  add_library(kerf_shared SHARED $<TARGET_OBJECTS:kerf>)
  add_library(kerf::shared ALIAS kerf_shared)
  add_dependencies(kerf_shared kerf)
  target_include_directories(kerf_shared PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_options(kerf_shared PRIVATE "LINKER:--version-script=${exports}")
  set_target_properties(kerf_shared PROPERTIES OUTPUT_NAME kerf EXPORT_NAME shared LINKER_LANGUAGE C
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${exports})
endif()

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
endif()

# Each file bench/NAME.c is the program tests/bench_NAME in the build folder.
add_custom_target(benchmarks)
file(GLOB benchmark_sources CONFIGURE_DEPENDS bench/*.c)
foreach(file IN LISTS benchmark_sources)
  get_filename_component(name ${file} NAME_WE)
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${file})
  target_link_libraries(bench_${name} PRIVATE kerf_trainer)
  kerf_strict_warnings(bench_${name})
  add_dependencies(benchmarks bench_${name})
endforeach()

find_package(PkgConfig REQUIRED)

# The fuzzer links only with KERF_FUZZ; in other builds, this gives clang-tidy its flags.
pkg_check_modules(FUZZ_HDF5 QUIET hdf5)
file(GLOB fuzz_sources CONFIGURE_DEPENDS fuzz/*.c)
add_executable(fuzzer EXCLUDE_FROM_ALL ${fuzz_sources})
target_link_libraries(fuzzer PRIVATE kerf_trainer ${FUZZ_HDF5_LINK_LIBRARIES})
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
kerf_strict_warnings(fuzzer)

# The tests build these by other means; this gives clang-tidy their flags.
file(GLOB host_sources CONFIGURE_DEPENDS
  ../infer/hosts/minimal/*.c ../infer/hosts/cortex-m/exported.c hosts/neon/*.c
  fixtures/*/programs/*.c)
add_custom_command(OUTPUT force.h DEPENDS kerf_command
  COMMAND kerf_command export ${PROJECT_SOURCE_DIR}/nets/demo-1999.kerf --format c -o force.c)
add_library(linted_hosts OBJECT EXCLUDE_FROM_ALL ${host_sources} force.h)
target_include_directories(linted_hosts PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(linted_hosts PRIVATE kerf)

# The peers of the speed benchmark, each built for this very CPU.
pkg_check_modules(PEERS QUIET IMPORTED_TARGET eigen3 fuzzylite)
if(PEERS_FOUND)
  enable_language(CXX)
  file(GLOB speed_sources CONFIGURE_DEPENDS bench/speed/*.c bench/speed/*.cpp)
  add_executable(bench_speed EXCLUDE_FROM_ALL ${speed_sources})
  target_compile_options(bench_speed PRIVATE -O3 -march=native -ffp-contract=fast)
  target_link_libraries(bench_speed PRIVATE kerf_trainer PkgConfig::PEERS ${CMAKE_DL_LIBS})
  add_dependencies(benchmarks bench_speed)
endif()

pkg_check_modules(CRITERION IMPORTED_TARGET criterion)
if(NOT CRITERION_FOUND)
  message(STATUS "Criterion (libcriterion-dev) is missing, so the tests are not built")
  return()
endif()

# Each file tests/FOLDER/NAME_test.c holds the Criterion suite FOLDER_NAME, and is one CTest test.
file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.c)
file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_executable(kerf_tests ${suites} ${support})
target_include_directories(kerf_tests PRIVATE .)
target_compile_definitions(kerf_tests PRIVATE
  KERF_SOURCE_DIR="${PROJECT_SOURCE_DIR}" KERF_BUILD_DIR="${PROJECT_BINARY_DIR}")
target_compile_options(kerf_tests PRIVATE -O1)
target_link_libraries(kerf_tests PRIVATE kerf_trainer PkgConfig::CRITERION)
add_dependencies(kerf_tests kerf_command)

foreach(file IN LISTS suites)
  string(REGEX REPLACE "(.*)/(.*)_test\\.c" "\\1_\\2" suite ${file})
  add_test(NAME ${suite}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run_suite.sh $<TARGET_FILE:kerf_tests> ${suite})
  set_tests_properties(${suite} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()

# Bare-metal firmware for the MPS2 AN386 board, a Cortex-M4F. From the project's root:
#
#     kerf export mill.kerf --format c -o /tmp/force.c
#     cmake -S infer/hosts/cortex-m -B build-m4 --toolchain toolchain.cmake -DFORCE_DIR=/tmp
#     cmake --build build-m4
#     infer/hosts/cortex-m/emulate.sh build-m4/exported.elf
#
# main.c says which files the firmware reads and writes.
cmake_minimum_required(VERSION 3.21)
project(kerf_cortex_m LANGUAGES C)

set(FORCE_DIR "" CACHE PATH "Where an exported force.c and force.h are; else only loaded.elf is built")

add_subdirectory(../../.. kerf EXCLUDE_FROM_ALL)

function(add_firmware name)
  add_executable(${name} ${name}.c main.c meter.c semihost.c startup.c)
  set_target_properties(${name} PROPERTIES SUFFIX .elf)
  target_link_options(${name} PRIVATE -T${CMAKE_CURRENT_SOURCE_DIR}/mps2-an386.ld)
  kerf_strict_warnings(${name})
endfunction()

add_firmware(loaded)
target_link_libraries(loaded PRIVATE kerf::kerf)

if(FORCE_DIR)
  add_library(force STATIC ${FORCE_DIR}/force.c)
  target_include_directories(force PUBLIC ${FORCE_DIR})
  kerf_strict_warnings(force)
  add_firmware(exported)
  target_link_libraries(exported PRIVATE force)
endif()

cmake_minimum_required(VERSION 3.21)
project(minimal LANGUAGES C)

find_package(kerf 1 REQUIRED)

add_executable(minimal main.c swap.c)
target_compile_features(minimal PRIVATE c_std_11)
target_link_libraries(minimal PRIVATE kerf::kerf) # or kerf::shared

# find_package(kerf) gives kerf::kerf, the static library, and kerf::shared where it was built.
include("${CMAKE_CURRENT_LIST_DIR}/kerf-targets.cmake")

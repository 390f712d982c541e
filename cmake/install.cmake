# What `cmake --install` and `cpack` deliver. The installed tree can be moved as a whole.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(libraries kerf)
if(KERF_SHARED)
  list(APPEND libraries kerf_shared)
endif()
install(TARGETS ${libraries} EXPORT kerf INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES infer/include/kerf.h TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/kerf)
install(EXPORT kerf NAMESPACE kerf:: FILE kerf-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(kerf-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/kerf-config.cmake ${PROJECT_BINARY_DIR}/kerf-config-version.cmake
  DESTINATION ${package_folder})

file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/kerf.pc.in kerf.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/kerf.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/kerf)
set(data_folder ${CMAKE_INSTALL_DATADIR}/kerf)
install(FILES LICENSE DESTINATION ${doc_folder} RENAME copyright)
install(DIRECTORY infer/hosts DESTINATION ${data_folder} USE_SOURCE_PERMISSIONS
  PATTERN build EXCLUDE)

if(KERF_RUNTIME_ONLY)
  return()
endif()

# Building the command then leaves all that an install needs.
add_dependencies(kerf_command ${libraries})
install(TARGETS kerf_command)
install(FILES README.md DESTINATION ${doc_folder})
install(DIRECTORY docs DESTINATION ${doc_folder})
install(DIRECTORY configs datasets nets DESTINATION ${data_folder} OPTIONAL)
if(EXISTS "${DYGRAPHS_LICENCE}")
  install(FILES ${DYGRAPHS_LICENCE} DESTINATION ${doc_folder} RENAME copyright.dygraphs)
endif()

# The man page comes from running the command, which a cross build cannot do.
if(NOT CMAKE_CROSSCOMPILING)
  install(CODE "
    include([[${PROJECT_SOURCE_DIR}/cmake/manual.cmake]])
    kerf_install_manual([[$<TARGET_FILE:kerf_command>]] [[${CMAKE_INSTALL_MANDIR}/man1]])")
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/debian.cmake)
endif()

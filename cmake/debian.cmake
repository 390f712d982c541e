# `cpack`, in the build folder, writes kerf_VERSION_ARCH.deb. It needs dpkg-dev and file.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The kerf authors")
set(CPACK_PACKAGE_DESCRIPTION
  "kerf turns a CNC machine's own drives into a force sensor. This package holds
the command that trains and checks nets, and libkerf, the C library that
evaluates them in a controller.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
# These are loaded on first use, so shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libmatio11, libhdf5-103-1")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
include(CPack)

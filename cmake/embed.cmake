# kerf_embed(TARGET NAME FILE...) compiles the files into the target as
#     const embedded_file NAME[];
# which train/base/embedded.h reads. The build runs this file again, as a script, to write the C.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  function(kerf_embed target name)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${name}.c)
    add_custom_command(OUTPUT ${source}
      COMMAND ${CMAKE_COMMAND} -Dname=${name} -Dsource=${source} "-Dfiles=${ARGN}"
        -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      DEPENDS ${ARGN} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
      COMMENT "Embedding ${name}"
      VERBATIM)
    target_sources(${target} PRIVATE ${source})
  endfunction()
  return()
endif()

string(REPEAT "." 64 line_of_digits)
set(code "#include \"base/embedded.h\"\n\nconst embedded_file ${name}[] = {\n")
foreach(path IN LISTS files)
  get_filename_component(file_name "${path}" NAME)
  file(READ "${path}" digits HEX)
  string(REGEX REPLACE "${line_of_digits}" "\\0\n" digits "${digits}")
  string(REGEX REPLACE "[0-9a-f][0-9a-f]" "0x\\0," bytes "${digits}")
  string(APPEND code "{\"${file_name}\", (const unsigned char[]){\n${bytes}0}},\n")
endforeach()
file(WRITE "${source}" "${code}{0, 0}};\n")

# Writes the man page at install time. Its command reference is the program's own help, which the
# table in train/cli/commands.h drives, so the two cannot differ.
# Help holds semicolons and brackets, so it is never split into a CMake list.

function(ask_kerf result program)
  execute_process(COMMAND "${program}" ${ARGN} OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

function(help_as_roff result help)
  string(REPLACE "\\" "\\e" help "${help}")
  string(REPLACE "-" "\\-" help "${help}")
  string(REPLACE "`" "\\(ga" help "${help}")
  string(REPLACE "'" "\\(aq" help "${help}")
  string(REPLACE "\n." "\n\\&." help "${help}")
  string(REGEX REPLACE "^Usage: ([^\n]*)" ".SS \"\\1\"" help "${help}")

  # An option stands in a column of its own, with its meaning beside it.
  string(REGEX MATCH "\nOptions:(\n  [^\n]*)+" options "${help}")
  if(options)
    string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)?) +" "\n.TP\n\\\\fB\\1\\\\fR\n" list "${options}")
    string(REPLACE "\n\nOptions:" "" list "\n${list}")
    string(REPLACE "\n${options}" "${list}" help "${help}")
  endif()

  # Other indented lines are tables and examples, and keep their layout.
  string(REGEX REPLACE "(\n  [^\n]*)+" "\n.EX\\0\n.EE" help "${help}")
  string(REPLACE "\n\n" "\n.PP\n" help "${help}")
  string(REGEX REPLACE "^([^\n]*)\n\\.PP" "\\1" help "${help}")
  set(${result} "${help}" PARENT_SCOPE)
endfunction()

function(kerf_install_manual program folder)
  ask_kerf(version "${program}" --version)
  string(STRIP "${version}" version)
  ask_kerf(overview "${program}" --help)
  string(REGEX MATCHALL "\n  [a-z]+" names "${overview}")
  set(commands "")
  foreach(name IN LISTS names)
    string(STRIP "${name}" name)
    ask_kerf(help "${program}" ${name} --help)
    help_as_roff(section "${help}")
    string(APPEND commands "${section}")
  endforeach()
  string(STRIP "${commands}" commands)

  # Written beside the program and removed again, so that an install by root leaves nothing there.
  string(RANDOM tag)
  set(scratch "${program}-manual-${tag}")
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/kerf.1.in" "${scratch}/kerf.1" @ONLY)
  file(ARCHIVE_CREATE OUTPUT "${scratch}/kerf.1.gz" PATHS "${scratch}/kerf.1"
    FORMAT raw COMPRESSION GZip)
  get_filename_component(folder "${folder}" ABSOLUTE BASE_DIR "${CMAKE_INSTALL_PREFIX}/")
  file(INSTALL "${scratch}/kerf.1.gz" DESTINATION "${folder}")
  file(REMOVE_RECURSE "${scratch}")
  set(CMAKE_INSTALL_MANIFEST_FILES "${CMAKE_INSTALL_MANIFEST_FILES}" PARENT_SCOPE)
endfunction()

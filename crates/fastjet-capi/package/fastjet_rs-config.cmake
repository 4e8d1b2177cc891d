# Defines the targets fastjet_rs::shared and fastjet_rs::static.
if(TARGET fastjet_rs::shared)
  return()
endif()
get_filename_component(_fastjet_rs_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)

add_library(fastjet_rs::shared SHARED IMPORTED)
set_target_properties(fastjet_rs::shared PROPERTIES
  IMPORTED_LOCATION "${_fastjet_rs_prefix}/lib/libfastjet_rs${CMAKE_SHARED_LIBRARY_SUFFIX}"
  IMPORTED_NO_SONAME TRUE
  INTERFACE_INCLUDE_DIRECTORIES "${_fastjet_rs_prefix}/include")

add_library(fastjet_rs::static STATIC IMPORTED)
set_target_properties(fastjet_rs::static PROPERTIES
  IMPORTED_LOCATION "${_fastjet_rs_prefix}/lib/libfastjet_rs.a"
  INTERFACE_INCLUDE_DIRECTORIES "${_fastjet_rs_prefix}/include"
  INTERFACE_LINK_LIBRARIES "pthread;dl;m")

unset(_fastjet_rs_prefix)

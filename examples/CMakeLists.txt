# Builds the examples against an installed rlink. The Fortran and MPI ones need their compilers.
cmake_minimum_required(VERSION 3.16)
project(rlink_examples C)
find_package(rlink 1.1 REQUIRED)

foreach(example biconnected expression first_path recurrence tree work_and_span)
  add_executable(${example} ${example}.c)
  target_link_libraries(${example} rlink::rlink)
endforeach()

find_package(MPI COMPONENTS C)
if(MPI_FOUND AND TARGET rlink::io)
  add_executable(queries_mpi queries_mpi.c)
  target_link_libraries(queries_mpi rlink::io MPI::MPI_C)
endif()

include(CheckLanguage)
check_language(Fortran)
if(CMAKE_Fortran_COMPILER)
  enable_language(Fortran)
  add_executable(first_path_fortran first_path.f90 ${rlink_FORTRAN_SOURCE})
  target_link_libraries(first_path_fortran rlink::rlink)
endif()

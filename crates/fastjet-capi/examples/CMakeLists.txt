cmake_minimum_required(VERSION 3.13)
project(jets C)

find_package(fastjet_rs 0.1 REQUIRED)
add_executable(jets jets.c)
target_link_libraries(jets fastjet_rs::shared)
add_executable(jets_static jets.c)
target_link_libraries(jets_static fastjet_rs::static)

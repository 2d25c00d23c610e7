cmake_minimum_required(VERSION 3.16)
project(host C CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(toolc REQUIRED)
find_package(Threads REQUIRED)

add_executable(host host.cpp)
target_link_libraries(host PRIVATE toolc::toolc Threads::Threads)

cmake_minimum_required(VERSION 3.23)
project(downstream LANGUAGES CXX)

find_package(geometry REQUIRED)
add_executable(downstream main.cpp)
target_link_libraries(downstream PRIVATE geometry::geometry)

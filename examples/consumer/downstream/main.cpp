#include <geometry/shapes.hpp>

#include <cstdio>

int main() { std::printf("%lld\n", shapes::area_v<10>); }

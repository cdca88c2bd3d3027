#include <cstdio>

#include "shapes.hpp"

int main() { std::printf("%lld\n", shapes::area_v<6>); }

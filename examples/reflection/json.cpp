// FLAG: -std=c++20
#include <iostream>
#include <limits>
#include <string>
#include <vector>

#ifdef EXPERT
#include "expert/json.hpp"
#else
#include "json.hpp"
#endif

struct Place {
  double latitude;
  double longitude;
};
struct Stop {
  std::string name;
  Place place;
  bool is_staffed;
};
struct Nothing {};
struct Line {
  const int number;
  std::vector<Stop> stops;
  std::vector<std::vector<short>> minutes;
  Nothing notes;
};

int main() {
  const Stop pier{"The \"Pier\"\n", {51.5, -0.125}, true};
  const Stop lost{"", {std::numeric_limits<double>::infinity(), 0}, false};
  json::writer_t<Stop>()(std::cout, pier);
  std::cout << '\n';
  json::writer_t<Line>()(std::cout, Line{7, {lost, lost}, {{0, 30}, {15, 45}}, {}});
  std::cout << '\n';
}

// clang-format off
// Prints: {"name":"The \"Pier\"\u000a","place":{"latitude":51.5,"longitude":-0.125},"is_staffed":true}
// Prints: {"number":7,"stops":[{"name":"","place":{"latitude":null,"longitude":0},"is_staffed":false},{"name":"","place":{"latitude":null,"longitude":0},"is_staffed":false}],"minutes":[[0,30],[15,45]],"notes":{}}

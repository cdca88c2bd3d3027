// FLAG: -std=c++20
#include <iostream>
#include <string>
#include <type_traits>

#ifdef EXPERT
#include "expert/columns.hpp"
#else
#include "columns.hpp"
#endif

struct Particle {
  std::string name;
  double mass;
  int charge;
};
static_assert(
    std::is_same_v<columns::table_t<Particle>,
                   std::tuple<std::vector<std::string>, std::vector<double>, std::vector<int>>>);

int main() {
  columns::table_t<Particle> table;
  const columns::push_t<Particle> push;
  push(table, Particle{"electron", 0.5, -1});
  push(table, Particle{"proton", 938.25, 1});

  double total = 0;
  for (const double mass : std::get<1>(table)) total += mass;
  const Particle second = columns::row_t<Particle>()(table, 1U);
  std::cout << total << ' ' << second.name << ' ' << second.charge << '\n';
}

// Prints: 938.75 proton 1

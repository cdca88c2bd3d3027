// Facts about the sizes of a list's types, by which long results are checked.
#pragma once

#include "../lists/input.hpp"

template <class... Ts>
constexpr int length(Types<Ts...>) {
  return sizeof...(Ts);
}

// Of the sizes that `divisor` divides.
template <class... Ts>
constexpr long long sum_of_sizes(Types<Ts...>, int divisor = 1) {
  const int sizes[] = {sizeof(Ts)...};
  long long sum = 0;
  for (const int size : sizes) sum += size % divisor == 0 ? size : 0;
  return sum;
}

template <class... Ts>
constexpr bool ascends(Types<Ts...>) {
  const int sizes[] = {sizeof(Ts)...};
  for (unsigned i = 1; i < sizeof...(Ts); ++i) {
    if (sizes[i] < sizes[i - 1]) return false;
  }
  return true;
}

template <class... Ts>
constexpr int distinct_sizes(Types<Ts...>) {
  const int sizes[] = {sizeof(Ts)...};
  bool seen[10001] = {};
  int count = 0;
  for (const int size : sizes) {
    count += seen[size] ? 0 : 1;
    seen[size] = true;
  }
  return count;
}

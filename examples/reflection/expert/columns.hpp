#pragma once

#include <boost/pfr/core.hpp>

#include <tuple>
#include <utility>
#include <vector>

namespace columns {
template <class T, class = std::make_index_sequence<boost::pfr::tuple_size_v<T>>> struct layout;
template <class T, std::size_t... i> struct layout<T, std::index_sequence<i...>> {
  using table = std::tuple<std::vector<boost::pfr::tuple_element_t<i, T>>...>;
  struct push {
    void operator()(table& to, const T& x) const {
      (std::get<i>(to).push_back(boost::pfr::get<i>(x)), ...);
    }
  };
  struct row {
    T operator()(const table& from, std::size_t at) const { return {std::get<i>(from)[at]...}; }
  };
};
template <class T> using table_t = typename layout<T>::table;
template <class T> using push_t = typename layout<T>::push;
template <class T> using row_t = typename layout<T>::row;
}  // namespace columns

#pragma once

#include <type_traits>

#define ASSERT_SAME(...) static_assert(std::is_same_v<__VA_ARGS__>)

/// A list template that lmf knows nothing about.
template <class... Elements>
struct List {};

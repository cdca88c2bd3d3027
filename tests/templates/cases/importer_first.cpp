// In an imported `extern`, the importer's names hide those further out, as in the first release.
#include "norri_support.hpp"

constexpr int limit = 1;
constexpr int version = 5;
template <class T>
using Handle = T*;

namespace app {
constexpr int limit = 2;
constexpr int level = 3;
namespace inner {
constexpr int level = 4;
template <class T>
using Handle = T&;
}  // namespace inner
}  // namespace app

#include "importer_first.hpp"

ASSERT_SAME(app::inner::found_t, std::integer_sequence<long long, 2, 4, 5>);
ASSERT_SAME(app::inner::handled_t<int>, int&);
static_assert(::limit == 1 && app::level == 3);

// An imported `extern` is read in the importer's namespace, and also finds names in its own
// module's.
#include "norri_support.hpp"

namespace acme {
constexpr int id = 1;
namespace handles {
template <class T>
constexpr bool handle_trait = std::is_pointer_v<T>;
}  // namespace handles
}  // namespace acme

namespace app {
constexpr int id = 2;
template <class T>
using Hook = T&;
}  // namespace app

// The user's C++ still sees its macros, even through one that lmf's own code must not see.
#define word 3
#define WIDTH word
#include "imported_externs.hpp"

static_assert(app::inner::checks_v<int*> && !app::inner::checks_v<int>);
static_assert(acme::id == 1);
ASSERT_SAME(app::inner::ids_t, std::integer_sequence<long long, 2, 2, 3>);
ASSERT_SAME(app::inner::hooked_t<int>, int&);

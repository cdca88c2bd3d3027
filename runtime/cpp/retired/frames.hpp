// Continuations that any function can return to, and the results that a machine remembers.
#ifndef LMF_RT1_FRAMES
#define LMF_RT1_FRAMES

#include "machine.hpp"
#include "values.hpp"

namespace lmf::rt1 {

// How deep code that shares frames nests before it starts a machine.
constexpr int full_fuel = 200;

template <template <class, class, class> class Return, class Saved> struct frame;

template <class Then, class Memo, class Value> struct resume {
  using next = done<Value>;
};
template <template <class, class, class> class Return, class Saved, class Memo, class Value>
struct resume<frame<Return, Saved>, Memo, Value> {
  using next = Return<Saved, Memo, Value>;
};

// The compiler's own memo table is of no use to a state, which holds its continuation.
// `loans` is the number of machines that the user's own functions have started within each other.
template <class Forced, class Calls, int loans> struct memo;
template <class Key, class Value> struct entry;
template <class... Entries> struct recent;
using blank = entry<halt, halt>;
using nothing_recent = recent<blank, blank, blank, blank, blank, blank, blank, blank>;
using no_memo = memo<nothing_recent, void, 0>;

template <class Entry, class Recent> struct push;
template <class Entry, class E1, class E2, class E3, class E4, class E5, class E6, class E7,
          class E8>
struct push<Entry, recent<E1, E2, E3, E4, E5, E6, E7, E8>> {
  using type = recent<Entry, E1, E2, E3, E4, E5, E6, E7>;
};

template <class Key, class First, class... Rest> struct value_for : value_for<Key, Rest...> {};
template <class Key, class Value, class... Rest> struct value_for<Key, entry<Key, Value>, Rest...> {
  using type = Value;
};

// `next` returns the value for `Key` if there is one, and is `Otherwise` if not.
template <bool found> struct look_up {
  template <class Key, class Then, class Memo, class Otherwise, class... Entries>
  using next = resume<Then, Memo, typename value_for<Key, Entries...>::type>;
};
template <> struct look_up<false> {
  template <class, class, class, class Otherwise, class...> using next = Otherwise;
};

}  // namespace lmf::rt1

#endif

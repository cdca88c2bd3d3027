// Passing a thunk to a function that the user wrote.
//
// Such a function forces its argument within itself, which starts one machine inside another.
// `loans` counts the machines that are nested in this way. Recursion that keeps passing through the
// user's functions would nest without end, so after `most_loans` they are taken to need their
// arguments, and get them evaluated.
#ifndef LMF_RT2_LEND
#define LMF_RT2_LEND

#include "call.hpp"
#include "delay.hpp"

namespace lmf::rt2 {

constexpr int most_loans = 20;

template <int loans, word clock, class Thunk>
struct lent : result<run<forcing<halt, memo<empty_table, no_watch, loans>, clock, Thunk>>> {};

template <class Then, class Function> struct then_lend;
template <class Then, class Function, class Memo, word clock, class Value>
struct resume<then_lend<Then, Function>, Memo, clock, Value>
    : lending<Then, Memo, clock, Function, ready<Value>> {};

template <class Then, class Table, class Watch, int loans, word clock, class Function, class Code,
          word address, class... Args>
struct lending<Then, memo<Table, Watch, loans>, clock, Function, thunk<Code, address, Args...>> {
  using known = memo<Table, Watch, loans>;
  using lazy = thunk<Code, address, Args...>;
  using next = choose<(loans < most_loans),
                      lending<Then, known, clock, Function, lent<loans + 1, address + 1, lazy>>,
                      forcing<then_lend<Then, Function>, known, clock, lazy>>;
};

}  // namespace lmf::rt2

#endif

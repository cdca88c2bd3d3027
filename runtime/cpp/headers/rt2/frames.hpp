// The protocol by which any function can return to any other within one machine.
//
// A state is `State<Then, Memo, clock, Args...>`, and hands the first three on to its successor.
//   Then    Where the result goes: `halt`, or a frame that holds the caller's variables and its own
//           `Then`. Frames are only ever named, so a deep stack costs no instantiation.
//   Memo    The results that the machine remembers. The compiler's own table is of no use for that,
//           since two calls with the same arguments differ in their `Then`.
//   clock   The address of the next delay to be made.
// A function returns `Value` by naming `resume<Then, Memo, clock, Value>` as the next state.
#ifndef LMF_RT2_FRAMES
#define LMF_RT2_FRAMES

#include "machine.hpp"

namespace lmf::rt2 {

// g++ compares the parameters of a template each time that it is passed as an argument, which would
// be a third of a machine's work. So frames and thunks hold theirs within a class.
template <template <class, class, word, class> class Return> struct returning {
  template <class Saved, class Memo, word clock, class Value>
  using next = Return<Saved, Memo, clock, Value>;
};

// `Returning` names a template with a specialization for `Saved`, which is the rest of the caller.
template <class Returning, class Saved> struct frame;

template <class Then, class Memo, word clock, class Value> struct resume {
  using next = done<Value>;
};
template <class Returning, class Saved, class Memo, word clock, class Value>
struct resume<frame<Returning, Saved>, Memo, clock, Value> {
  using next = typename Returning::template next<Saved, Memo, clock, Value>;
};

// `Table` is explained in table.hpp, `Watch` in delay.hpp and `loans` in call.hpp.
template <class Table, class Watch, int loans> struct memo;
struct empty_table;
struct no_watch;
using no_memo = memo<empty_table, no_watch, 0>;

}  // namespace lmf::rt2

#endif

// Delays whose work may nest to any depth.
//
// Every delay is a class whose member `type` is its value, and most are forced by reading that. A
// `thunk` is forced as a state of the machine instead, which enters its value in the table.
#ifndef LMF_RT2_DELAY
#define LMF_RT2_DELAY

#include "same.hpp"
#include "table.hpp"

namespace lmf::rt2 {

template <class Then, class Memo, word clock, class Lazy> struct forcing {
  using next = resume<Then, Memo, clock, typename Lazy::type>;
};

// The code of a thunk. `State` computes the value. `Cycle` reports that the value needs itself.
template <template <class, class, word, class...> class State, template <class...> class Cycle>
struct delayed {
  template <class Then, class Memo, word clock, class... Args>
  using start = State<Then, Memo, clock, Args...>;
  using cycle = done<failure<Cycle<>>>;
};

template <class Code, word address, class... Args>
struct thunk : result<run<forcing<halt, no_memo, address + 1, thunk<Code, address, Args...>>>> {};

template <class Code, word address, class... Args>
struct address_in<thunk<Code, address, Args...>> : number<address> {};

// A thunk that is entered twice needs itself, since it would be in the table had it finished.
// Marking every thunk on entry would double the writes to the table, so the machine watches only
// one: the oldest that it has entered since the count of entries was last a power of two. A loop
// that keeps entering the same old thunk is thus caught within twice its start and its length.
template <class Thunk, word address, word entries> struct watch;

template <class Then, class Memo, word clock, class Thunk> struct entering;
template <class Then, class Table, int loans, word clock, class Thunk>
struct entering<Then, memo<Table, no_watch, loans>, clock, Thunk>
    : entering<Then, memo<Table, watch<void, most, 0>, loans>, clock, Thunk> {};
template <class Then, class Table, class Watched, word oldest, word entries, int loans, word clock,
          class Code, word address, class... Args>
struct entering<Then, memo<Table, watch<Watched, oldest, entries>, loans>, clock,
                thunk<Code, address, Args...>> {
  using key = thunk<Code, address, Args...>;
  using watching = choose<(address < oldest || (entries & (entries - 1)) == 0),
                          watch<key, address, entries + 1>, watch<Watched, oldest, entries + 1>>;
  using next = choose<LMF_RT1_SAME(key, Watched), typename Code::cycle,
                      typename Code::template start<remember<address, key, Then>,
                                                    memo<Table, watching, loans>, clock, Args...>>;
};

template <class Then, class Table, class Watch, int loans, word clock, class Code, word address,
          class... Args>
struct forcing<Then, memo<Table, Watch, loans>, clock, thunk<Code, address, Args...>> {
  using key = thunk<Code, address, Args...>;
  using known = memo<Table, Watch, loans>;
  using next = look_up<Then, known, clock, key, entering<Then, known, clock, key>,
                       bucket_at<Table, address>>;
};

}  // namespace lmf::rt2

#endif

// The results that a machine remembers, so that a delay runs once and branching recursion stays
// polynomial.
//
// A table maps keys, which are types, to values. Each key comes with an address, whose low twelve
// bits lead through four forks to a bucket. An address only spreads the keys; the key itself
// decides.
#ifndef LMF_RT2_TABLE
#define LMF_RT2_TABLE

#include "first.hpp"
#include "frames.hpp"
#include "same.hpp"
#include "slice.hpp"

namespace lmf::rt2 {

// These are only ever named. Member templates in them would make g++ quadratic: it files each
// `typename digit<...>::template get<...>` of theirs under one hash, whatever the arguments.
template <class... Children> struct fork;
template <class Keys, class Values> struct bucket;

template <word> struct digit;
template <> struct digit<0> {
  template <class Chosen, class...> using get = Chosen;
  template <class New, class, class... Rest> using set = fork<New, Rest...>;
};
template <> struct digit<1> {
  template <class, class Chosen, class...> using get = Chosen;
  template <class New, class C0, class, class... Rest> using set = fork<C0, New, Rest...>;
};
template <> struct digit<2> {
  template <class, class, class Chosen, class...> using get = Chosen;
  template <class New, class C0, class C1, class, class... Rest>
  using set = fork<C0, C1, New, Rest...>;
};
template <> struct digit<3> {
  template <class, class, class, class Chosen, class...> using get = Chosen;
  template <class New, class C0, class C1, class C2, class, class... Rest>
  using set = fork<C0, C1, C2, New, Rest...>;
};
template <> struct digit<4> {
  template <class, class, class, class, class Chosen, class...> using get = Chosen;
  template <class New, class C0, class C1, class C2, class C3, class, class... Rest>
  using set = fork<C0, C1, C2, C3, New, Rest...>;
};
template <> struct digit<5> {
  template <class, class, class, class, class, class Chosen, class...> using get = Chosen;
  template <class New, class C0, class C1, class C2, class C3, class C4, class, class... Rest>
  using set = fork<C0, C1, C2, C3, C4, New, Rest...>;
};
template <> struct digit<6> {
  template <class, class, class, class, class, class, class Chosen, class...> using get = Chosen;
  template <class New, class C0, class C1, class C2, class C3, class C4, class C5, class,
            class... Rest>
  using set = fork<C0, C1, C2, C3, C4, C5, New, Rest...>;
};
template <> struct digit<7> {
  template <class, class, class, class, class, class, class, class Chosen, class...>
  using get = Chosen;
  template <class New, class C0, class C1, class C2, class C3, class C4, class C5, class C6, class,
            class... Rest>
  using set = fork<C0, C1, C2, C3, C4, C5, C6, New, Rest...>;
};

template <class Child> using eight = fork<Child, Child, Child, Child, Child, Child, Child, Child>;
using empty_forks = eight<eight<eight<eight<bucket<list<>, list<>>>>>>;

template <word at, class Fork> struct child;
template <word at, class... Children> struct child<at, fork<Children...>> {
  using type = typename digit<at>::template get<Children...>;
};
template <word at> struct child<at, empty_table> : child<at, empty_forks> {};

// The first fork takes the highest bits, so that neighbouring addresses share most of their path.
template <class Table, word address>
using bucket_at = typename child<
    (address & 7),
    typename child<(address >> 3 & 7),
                   typename child<(address >> 6 & 7), typename child<(address >> 9 & 7), Table>::
                                                          type>::type>::type>::type;

template <class Table, word address, class Key, class Value> struct insert;
template <word address, class Key, class Value>
struct insert<empty_table, address, Key, Value> : insert<empty_forks, address, Key, Value> {};
template <class... Children, word address, class Key, class Value>
struct insert<fork<Children...>, address, Key, Value> {
  using type = typename digit<(address >> 9 & 7)>::template set<
      typename insert<typename digit<(address >> 9 & 7)>::template get<Children...>,
                      (address & 511) * 8, Key, Value>::type,
      Children...>;
};
template <class... Keys, class... Values, word address, class Key, class Value>
struct insert<bucket<list<Keys...>, list<Values...>>, address, Key, Value> {
  using type = bucket<list<Key, Keys...>, list<Value, Values...>>;
};

// A frame that enters the result under `Key`.
template <word address, class Key, class Then> struct remember;
template <word address, class Key, class Then, class Table, class Watch, int loans, word clock,
          class Value>
struct resume<remember<address, Key, Then>, memo<Table, Watch, loans>, clock, Value> {
  using next = resume<Then, memo<typename insert<Table, address, Key, Value>::type, Watch, loans>,
                      clock, Value>;
};

template <word place> struct found_at {
  template <class Then, class Memo, word clock, class, class... Values>
  using next = resume<Then, Memo, clock,
                      typename picker<place + 0 * sizeof...(Values)>::template of<Values...>>;
};
template <> struct found_at<most> {
  template <class, class, word, class Otherwise, class...> using next = Otherwise;
};

// Returns the value for `Key` if the bucket has one, and goes on as the state `Otherwise` if not.
template <class Then, class Memo, word clock, class Key, class Otherwise, class Bucket>
struct look_up;
template <class Then, class Memo, word clock, class Key, class Otherwise>
struct look_up<Then, Memo, clock, Key, Otherwise, bucket<list<>, list<>>> {
  using next = Otherwise;
};
template <class Then, class Memo, word clock, class Key, class Otherwise, class... Keys,
          class... Values>
struct look_up<Then, Memo, clock, Key, Otherwise, bucket<list<Keys...>, list<Values...>>> {
  using next = typename found_at<first_true<LMF_RT1_SAME(Key, Keys)...>::value>::template next<
      Then, Memo, clock, Otherwise, Values...>;
};

// `Call` is the state that computes the result, with `Remember` as its continuation.
template <class Remember, class Memo, word clock, class Call> struct recall;
template <word address, class Key, class Then, class Table, class Watch, int loans, word clock,
          class Call>
struct recall<remember<address, Key, Then>, memo<Table, Watch, loans>, clock, Call>
    : look_up<Then, memo<Table, Watch, loans>, clock, Key, Call, bucket_at<Table, address>> {};

// What an argument adds to the address of a call. Only a thunk adds anything.
template <class> struct address_in : number<0> {};

// An address for a call, from its arguments. It is negative, unlike those that the clock gives.
template <class... Words> constexpr word address_of(Words... words) {
  unsigned long long hash = 0;
  ((hash = hash * 37 + static_cast<unsigned long long>(words)), ...);
  return -1 - static_cast<word>(hash % 4096);
}

}  // namespace lmf::rt2

#endif

// Remembers calls in a trie of 256 buckets, so that branching recursion stays polynomial.
#ifndef LMF_RT1_RECALL
#define LMF_RT1_RECALL

#include "frames.hpp"

namespace lmf::rt1 {

template <class, class, class, class> struct fork;
template <int digit, class Node> struct child : child<digit, fork<void, void, void, void>> {};
template <class C0, class C1, class C2, class C3> struct child<0, fork<C0, C1, C2, C3>> {
  using type = C0;
  template <class New> using replaced = fork<New, C1, C2, C3>;
};
template <class C0, class C1, class C2, class C3> struct child<1, fork<C0, C1, C2, C3>> {
  using type = C1;
  template <class New> using replaced = fork<C0, New, C2, C3>;
};
template <class C0, class C1, class C2, class C3> struct child<2, fork<C0, C1, C2, C3>> {
  using type = C2;
  template <class New> using replaced = fork<C0, C1, New, C3>;
};
template <class C0, class C1, class C2, class C3> struct child<3, fork<C0, C1, C2, C3>> {
  using type = C3;
  template <class New> using replaced = fork<C0, C1, C2, New>;
};

template <class Leaf> struct bucket_of {
  using type = Leaf;
};
template <> struct bucket_of<void> {
  using type = nothing_recent;
};

template <int hash, class Trie> struct path {
  using first = child<hash / 64, Trie>;
  using second = child<hash / 16 % 4, typename first::type>;
  using third = child<hash / 4 % 4, typename second::type>;
  using fourth = child<hash % 4, typename third::type>;
  using bucket = typename bucket_of<typename fourth::type>::type;
};

template <class... Words> constexpr int hash_of(Words... words) {
  unsigned long long hash = 0;
  ((hash = hash * 37 + static_cast<unsigned long long>(words)), ...);
  return static_cast<int>(hash % 256);
}

template <int hash, class Key, class Then> struct remember_call;
template <int hash, class Key, class Then, class Forced, class Calls, int loans, class Value>
struct resume<remember_call<hash, Key, Then>, memo<Forced, Calls, loans>, Value> {
  using way = path<hash, Calls>;
  using bucket = typename push<entry<Key, Value>, typename way::bucket>::type;
  using fourth = typename way::fourth::template replaced<bucket>;
  using third = typename way::third::template replaced<fourth>;
  using second = typename way::second::template replaced<third>;
  using next =
      resume<Then, memo<Forced, typename way::first::template replaced<second>, loans>, Value>;
};

template <class Bucket, class Key, class Then, class Memo, class Call> struct search;
template <class... Keys, class... Values, class Key, class Then, class Memo, class Call>
struct search<recent<entry<Keys, Values>...>, Key, Then, Memo, Call> {
  using next =
      typename look_up<(LMF_RT1_SAME(Key, Keys) || ...)>::template next<Key, Then, Memo, Call,
                                                                        entry<Keys, Values>...>;
};

// `Call` is the state that computes the result, with `Remember` as its continuation.
template <class Remember, class Memo, class Call> struct recall;
template <int hash, class Key, class Then, class Forced, class Calls, int loans, class Call>
struct recall<remember_call<hash, Key, Then>, memo<Forced, Calls, loans>, Call> {
  using next =
      search<typename path<hash, Calls>::bucket, Key, Then, memo<Forced, Calls, loans>, Call>;
};

}  // namespace lmf::rt1

#endif

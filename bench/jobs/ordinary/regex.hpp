// A shift-reduce fold over the characters: one class for each character.
namespace regexes {
template <unsigned N> struct text {
  char c[N];
  constexpr text(const char (&s)[N]) {
    for (unsigned i = 0; i < N; ++i) c[i] = s[i];
  }
};
template <class... T> struct one {
  using type = Seq<T...>;
};
template <class T> struct one<T> {
  using type = T;
};
template <class...> struct list;
template <class A, class S> struct close;
template <class... A, class... S> struct close<list<A...>, list<S...>> {
  using type = Alt<A..., typename one<S...>::type>;
};
template <class... S> struct close<list<>, list<S...>> : one<S...> {};
template <class Up, class A, class S, char... C> struct P;           // expects an atom
template <class Up, class A, class S, class X, char... C> struct Q;  // has the atom X
template <class Up, class A, class S, class X, char... C> struct B;  // within [ ]
template <class Up, class A, class S> struct frame;
template <class A, class S> struct P<void, A, S> : close<A, S> {};
template <class U, class A, class S, char c, char... C>
struct P<U, A, S, c, C...> : Q<U, A, S, Ch<c>, C...> {};
template <class U, class A, class S, char... C>
struct P<U, A, S, '.', C...> : Q<U, A, S, Any, C...> {};
template <class U, class A, class S, char c, char... C>
struct P<U, A, S, '\\', c, C...>
    : Q<U, A, S, std::conditional_t<c == 'd', Range<'0', '9'>, Ch<c>>, C...> {};
template <class U, class A, class S, char... C>
struct P<U, A, S, '[', C...> : B<U, A, S, Set<>, C...> {};
template <class U, class A, class S, char... C>
struct P<U, A, S, '(', C...> : P<frame<U, A, S>, list<>, list<>, C...> {};
template <class U, class A0, class S0, class A, class S, char... C>
struct P<frame<U, A0, S0>, A, S, ')', C...>
    : Q<U, A0, S0, Group<typename close<A, S>::type>, C...> {};
template <class A, class S, char... C> struct P<void, A, S, ')', C...> {
  static_assert(sizeof(A*) == 0, "unbalanced )");
};
template <class U, class... A, class... S, char... C>
struct P<U, list<A...>, list<S...>, '|', C...>
    : P<U, list<A..., typename one<S...>::type>, list<>, C...> {};
template <class U, class A, class... S, class X, char... C>
struct Q<U, A, list<S...>, X, C...> : P<U, A, list<S..., X>, C...> {};
template <class U, class A, class... S, class X, char... C>
struct Q<U, A, list<S...>, X, '*', C...> : P<U, A, list<S..., Star<X>>, C...> {};
template <class U, class A, class... S, class X, char... C>
struct Q<U, A, list<S...>, X, '+', C...> : P<U, A, list<S..., Plus<X>>, C...> {};
template <class U, class A, class... S, class X, char... C>
struct Q<U, A, list<S...>, X, '?', C...> : P<U, A, list<S..., Opt<X>>, C...> {};
template <class U, class A, class S, class... X, char c, char... C>
struct B<U, A, S, Set<X...>, c, C...> : std::conditional_t<c == ']', Q<U, A, S, Set<X...>, C...>,
                                                           B<U, A, S, Set<X..., Ch<c>>, C...>> {};
template <class U, class A, class S, class... X, char a, char b, char... C>
  requires(a != ']')
struct B<U, A, S, Set<X...>, a, '-', b, C...> : B<U, A, S, Set<X..., Range<a, b>>, C...> {};
template <text t, class = std::make_index_sequence<sizeof t.c - 1>> struct regex;
template <text t, std::size_t... I>
struct regex<t, std::index_sequence<I...>> : P<void, list<>, list<>, t.c[I]...> {};
}  // namespace regexes

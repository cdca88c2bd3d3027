namespace derivative {
template <int> struct pick;
template <> struct pick<0> {
  template <template <class, class> class, class, class> using of = Num<0>;
};
template <> struct pick<1> {
  template <template <class, class> class, class A, class> using of = A;
};
template <> struct pick<2> {
  template <template <class, class> class, class, class B> using of = B;
};
template <> struct pick<3> {
  template <template <class, class> class F, class A, class B> using of = F<A, B>;
};
template <class A, class B>
using plus = typename pick<__is_same(A, Num<0>)   ? 2
                           : __is_same(B, Num<0>) ? 1
                                                  : 3>::template of<Add, A, B>;
template <class A, class B>
using times = typename pick<__is_same(A, Num<0>) || __is_same(B, Num<0>) ? 0
                            : __is_same(A, Num<1>)                       ? 2
                            : __is_same(B, Num<1>)                       ? 1
                                                   : 3>::template of<Mul, A, B>;
template <int, class E> struct derive {
  static_assert(sizeof(E*) == 0, "no rule for this expression");
};
template <int x, class E> using derive_t = typename derive<x, E>::type;
template <int x, int n> struct derive<x, Num<n>> {
  using type = Num<0>;
};
template <int x, int y> struct derive<x, Var<y>> {
  using type = Num<x == y>;
};
template <int x, class A, class B> struct derive<x, Add<A, B>> {
  using type = plus<derive_t<x, A>, derive_t<x, B>>;
};
template <int x, class A, class B> struct derive<x, Mul<A, B>> {
  using left = times<derive_t<x, A>, B>;
  using right = times<A, derive_t<x, B>>;
  using type = plus<left, right>;
};
template <int x, class A> struct derive<x, Sin<A>> {
  using type = times<Cos<A>, derive_t<x, A>>;
};
template <int x, class A> struct derive<x, Exp<A>> {
  using type = times<Exp<A>, derive_t<x, A>>;
};
}  // namespace derivative

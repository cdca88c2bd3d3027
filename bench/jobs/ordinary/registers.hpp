namespace registers {
template <class> struct reg;
template <int S, class... N, int... B, int... W, u64... R>
struct reg<Reg<S, Field<N, B, W, R>...>> {
  static constexpr u64 mask = (0ull | ... | (~0ull >> (64 - W) << B)),
                       reset = (0ull | ... | (R << B));
  static_assert(((B + W <= S) && ...), "a field does not fit in the register");
  static_assert(__builtin_popcountll(mask) == (0 + ... + W), "fields overlap");
  template <class X>
  static constexpr u64 bits = (0ull | ... | (__is_same(X, N) ? ~0ull >> (64 - W) << B : 0));
};
constexpr u64 place(u64 m, u64 v) {
  if (!m) throw "no such field";
  if (v > m >> __builtin_ctzll(m)) throw "the value is too wide";
  return v << __builtin_ctzll(m);
}
template <class, class> struct write;
template <class R, class... N, u64... V> struct write<R, L<Put<N, V>...>> {
  using type = Write<(0ull | ... | reg<R>::template bits<N>),
                     (0ull | ... | place(reg<R>::template bits<N>, V))>;
};
template <class R> constexpr u64 mask_v = reg<R>::mask;
template <class R> constexpr u64 reset_v = reg<R>::reset;
template <class R, class P> using write_t = typename write<R, P>::type;
}  // namespace registers

namespace layout {
struct Modes {
  int size = 0, n[16]{}, d[16]{};
  constexpr void push(int a, int b) {  // merges as it goes
    if (a == 1) return;
    if (size && n[size - 1] * d[size - 1] == b)
      n[size - 1] *= a;
    else
      n[size] = a, d[size++] = b;
  }
};
template <class> constexpr Modes raw{};
template <int... N, int... D>
constexpr Modes raw<Layout<Shape<N...>, Stride<D...>>>{sizeof...(N), {N...}, {D...}};
constexpr Modes merged(const Modes& a) {
  Modes r;
  for (int i = 0; i < a.size; ++i) r.push(a.n[i], a.d[i]);
  return r;
}
constexpr Modes done(Modes r) {
  if (!r.size) r.size = r.n[0] = 1;
  return r;
}
constexpr Modes composed(const Modes& a, const Modes& b) {
  Modes r;
  for (int j = 0; j < b.size; ++j) {
    int size = b.n[j], step = b.d[j];
    for (int i = 0; i + 1 < a.size; ++i) {
      if (a.n[i] % step && step % a.n[i]) throw "compose: the stride does not divide the shape";
      int here = a.n[i] / step;
      here = here < 1 ? 1 : here > size ? size : here;
      r.push(here, a.d[i] * step);
      size /= here;
      step = (step + a.n[i] - 1) / a.n[i];
    }
    r.push(size, a.d[a.size - 1] * step);
  }
  return r;
}
constexpr Modes complemented(Modes a, int total) {
  for (int i = 1; i < a.size; ++i)
    for (int j = i; j && a.d[j] < a.d[j - 1]; --j)
      std::swap(a.d[j], a.d[j - 1]), std::swap(a.n[j], a.n[j - 1]);
  Modes r;
  int at = 1;
  for (int i = 0; i < a.size; ++i) {
    if (a.d[i] % at) throw "complement: the layout overlaps itself";
    r.push(a.d[i] / at, at);
    at = a.n[i] * a.d[i];
  }
  r.push((total + at - 1) / at, at);
  return r;
}
template <const Modes& m, class = std::make_index_sequence<m.size>> struct lift;
template <const Modes& m, std::size_t... I> struct lift<m, std::index_sequence<I...>> {
  using type = Layout<Shape<m.n[I]...>, Stride<m.d[I]...>>;
};
template <class L> constexpr Modes coalesce_m = done(merged(raw<L>));
template <class A, class B> constexpr Modes compose_m = done(composed(raw<A>, raw<B>));
template <class L, int T> constexpr Modes complement_m = done(complemented(merged(raw<L>), T));
template <class L> using coalesce_t = typename lift<coalesce_m<L>>::type;
template <class A, class B> using compose_t = typename lift<compose_m<A, B>>::type;
template <class L, int T> using complement_t = typename lift<complement_m<L, T>>::type;
template <class> constexpr int cosize_v = 0;
template <int... N, int... D>
constexpr int cosize_v<Layout<Shape<N...>, Stride<D...>>> = (1 + ... + ((N - 1) * D));
}  // namespace layout
